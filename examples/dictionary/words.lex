# A tiny English dictionary, as stems and paradigms.
paradigm noun
ending - NOUN
ending s NOUN

paradigm verb
ending - VERB
ending s VERB
ending ed VERB
ending ing VERB

stem book noun verb
stem cook noun verb
stem walk noun verb
stem paint noun verb
stem room noun
stem meal noun
stem friend noun
stem wall noun
stem open verb
stem clean verb
stem want verb

form wrote VERB = write
form a DET
form the DET
form we PRON
form she PRON
form they PRON
form will AUX
form . PUNCT
