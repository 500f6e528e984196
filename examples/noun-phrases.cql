# English base noun phrases: those that hold no other noun phrase. A possessor, with its 's, is a
# phrase of its own. The model must give Penn tags as XPOS, as en and en-penn do.
#
#     fstc grep -f examples/noun-phrases.cql book.txt

# The lines around the large group take in the rest of a word such as state-of-the-art, so none is cut.
([] [xpos="POS"]? [xpos="HYPH" | word="-" & SpaceAfter="No"])*
(
  # Determiners: all the, only a, about 200
  ( [xpos="PDT"]? [xpos="DT|PRP\$|WP\$"]
  | [word="what"%c & xpos="WDT"]
  | "only|even|almost"%c [xpos="DT"]
  | ( "about|nearly|only|almost|approximately|roughly|just|around|some"%c
    | "more|less"%c "than" | "at"%c "least"
    ) [xpos="\$"]? [xpos="CD"]
  )?
  # Modifiers
  ( [xpos="RB.?" & word="very|more|most|less|least|so|too|quite|rather|.*ly"%c]? [xpos="JJ.?"]
    ([xpos=","] [xpos="JJ.?"])* ([xpos=","]? [xpos="CC"] [xpos="RB.?"]? [xpos="JJ.?"])?
  | [xpos="JJ"] [xpos="VB[GN]"]
  | [xpos="NN"] [xpos="CC"] [xpos="NN"]
  | [xpos="CD"] [xpos="CC|TO|SYM"] [xpos="\$"]? [xpos="CD"]
  | [xpos="NN.*|CD|\$"]
  | [] ([xpos="HYPH" | word="-" & SpaceAfter="No"] [])+
  )*
  # The head, or two that are joined
  [xpos="NN.*|CD"]
  ([xpos="CC"] [xpos="NNS?"]+)?
  [xpos="POS"]?

  # A participle after a determiner: the following morning
| [xpos="DT|PRP\$"] [xpos="RB.?"]? [xpos="JJ.?"]* [xpos="VB[GN]"] [xpos="JJ.?|NN.*"]* [xpos="NN.*"] [xpos="POS"]?

  # Quotation marks after a determiner: a "gloss" translation
| [xpos="DT|PRP\$"] [xpos="JJ.?"]* [xpos="``"] [xpos="JJ.?|NN.*"]* [xpos="''"]? [xpos="NN.*"]+

  # An adjective as the head: the other, most
| [xpos="DT"] [xpos="JJ.?"]
| [word="many|much|most|more|several|few"%c & xpos="JJ.?"]

  # A date: June 1, 2015
| [xpos="NNP"] [xpos="CD"] "," "\d{4}"

  # A pronoun, other than a personal one
| [xpos="EX|WP|WDT"]
| [xpos="DT" & word!="the|an?|every|no"%c]
)
([xpos="POS"]? ([word="-" & SpaceAfter="No"] [] | [xpos="HYPH"] [xpos!="PRP"]))*

# A personal pronoun. Beside one, a hyphen with a space after it is a dash.
| ([] [word="-" & SpaceAfter="No"])* [xpos="PRP"] ([word="-" & SpaceAfter="No"] [])*
