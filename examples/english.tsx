<?xml version="1.0" encoding="UTF-8"?>
<!-- Coarse tags for Apertium's English analysers: those of eng-spa and eng-cat. -->
<tagger name="english">
  <tagset>
    <!-- The first label that matches wins, so labels with lemmas come first. -->
    <def-label name="TO" closed="true"><tags-item lemma="to" tags="pr"/></def-label>
    <def-label name="NEGATION" closed="true"><tags-item lemma="not" tags="adv"/></def-label>

    <!-- Nouns and pronouns -->
    <def-label name="NOUN">
      <tags-item tags="n.sg"/>
      <tags-item tags="n.*.sg"/>
      <tags-item tags="n.acr.sp"/>
      <tags-item tags="abbr"/>
    </def-label>
    <def-label name="NOUNS">
      <tags-item tags="n.pl"/>
      <tags-item tags="n.*.pl"/>
    </def-label>
    <def-label name="NAME">
      <tags-item tags="np"/>
      <tags-item tags="np.*"/>
    </def-label>
    <def-label name="OTHER-NOUN" closed="true">
      <tags-item tags="n"/>
      <tags-item tags="n.*"/>
    </def-label>
    <def-label name="SUBJECT" closed="true"><tags-item tags="prn.subj.*"/></def-label>
    <def-label name="OBJECT" closed="true"><tags-item tags="prn.obj.*"/></def-label>
    <def-label name="RELATIVE" closed="true">
      <tags-item tags="rel.*"/>
      <tags-item tags="prn.rel.*"/>
    </def-label>
    <def-label name="QUESTION" closed="true">
      <tags-item tags="prn.itg.*"/>
      <tags-item tags="adv.itg"/>
      <tags-item tags="det.itg.*"/>
    </def-label>
    <def-label name="PRONOUN" closed="true"><tags-item tags="prn.*"/></def-label>

    <!-- Before the noun -->
    <def-label name="ARTICLE" closed="true">
      <tags-item tags="det.def.*"/>
      <tags-item lemma="a" tags="det.ind.*"/>
      <tags-item tags="det.pos.*"/>
    </def-label>
    <def-label name="DETERMINER" closed="true"><tags-item tags="det.*"/></def-label>
    <def-label name="PREDETERMINER" closed="true">
      <tags-item tags="predet"/>
      <tags-item tags="predet.*"/>
    </def-label>
    <def-label name="NUMBER" closed="true">
      <tags-item tags="num"/>
      <tags-item tags="num.*"/>
    </def-label>
    <def-label name="ADJECTIVE">
      <tags-item tags="adj"/>
      <tags-item tags="adj.*"/>
    </def-label>
    <def-label name="POSSESSIVE" closed="true"><tags-item tags="gen"/></def-label>

    <!-- Auxiliaries -->
    <def-label name="MODAL" closed="true">
      <tags-item tags="vaux.*"/>
      <tags-item tags="vbmod.*"/>
      <tags-item tags="vbdo.*"/>
    </def-label>
    <def-label name="BE" closed="true"><tags-item tags="vbser.inf"/></def-label>
    <def-label name="BEEN" closed="true"><tags-item tags="vbser.pp"/></def-label>
    <def-label name="BEING" closed="true">
      <tags-item tags="vbser.ger"/>
      <tags-item tags="vbser.pprs"/>
      <tags-item tags="vbser.subs"/>
    </def-label>
    <def-label name="IS" closed="true"><tags-item tags="vbser.*"/></def-label>
    <def-label name="HAVE" closed="true"><tags-item tags="vbhaver.inf"/></def-label>
    <def-label name="HAS" closed="true"><tags-item tags="vbhaver.*"/></def-label>

    <!-- Main verbs. The sep tag marks those whose particle can move. -->
    <def-label name="INFINITIVE">
      <tags-item tags="vblex.inf"/>
      <tags-item tags="vblex.sep.inf"/>
    </def-label>
    <def-label name="PRESENT">
      <tags-item tags="vblex.pres"/>
      <tags-item tags="vblex.sep.pres"/>
      <tags-item tags="vblex.imp"/>
      <tags-item tags="vblex.sep.imp"/>
    </def-label>
    <def-label name="PRESENT-S">
      <tags-item tags="vblex.pres.*"/>
      <tags-item tags="vblex.sep.pres.*"/>
      <tags-item tags="vblex.pri.*"/>
      <tags-item tags="vblex.sep.pri.*"/>
    </def-label>
    <def-label name="PAST">
      <tags-item tags="vblex.past"/>
      <tags-item tags="vblex.sep.past"/>
      <tags-item tags="vblex.past.*"/>
      <tags-item tags="vblex.sep.past.*"/>
    </def-label>
    <def-label name="PARTICIPLE">
      <tags-item tags="vblex.pp"/>
      <tags-item tags="vblex.sep.pp"/>
    </def-label>
    <def-label name="ING">
      <tags-item tags="vblex.ger"/>
      <tags-item tags="vblex.sep.ger"/>
      <tags-item tags="vblex.pprs"/>
      <tags-item tags="vblex.sep.pprs"/>
      <tags-item tags="vblex.subs"/>
      <tags-item tags="vblex.sep.subs"/>
    </def-label>

    <!-- The rest -->
    <def-label name="DEGREE" closed="true"><tags-item tags="preadv"/></def-label>
    <def-label name="ADVERB">
      <tags-item tags="adv"/>
      <tags-item tags="adv.*"/>
    </def-label>
    <def-label name="PREPOSITION" closed="true"><tags-item tags="pr"/></def-label>
    <def-label name="COORDINATOR" closed="true"><tags-item tags="cnjcoo"/></def-label>
    <def-label name="COMPLEMENTIZER" closed="true"><tags-item tags="cnjsub"/></def-label>
    <def-label name="SUBORDINATOR" closed="true"><tags-item tags="cnjadv"/></def-label>
    <def-label name="INTERJECTION" closed="true"><tags-item tags="ij"/></def-label>
    <def-label name="DASH" closed="true">
      <tags-item tags="guio"/>
      <tags-item tags="gui"/>
    </def-label>
    <def-label name="QUOTE" closed="true">
      <tags-item tags="lquot"/>
      <tags-item tags="rquot"/>
      <tags-item tags="quot"/>
      <tags-item tags="apos"/>
    </def-label>

    <def-mult name="NEGATED-MODAL" closed="true">
      <sequence><label-item label="MODAL"/><label-item label="NEGATION"/></sequence>
    </def-mult>
  </tagset>

  <forbid>
    <!-- An infinitive needs to, a modal or a conjunction before it. -->
    <label-sequence><label-item label="SENT"/><label-item label="INFINITIVE"/></label-sequence>
    <label-sequence><label-item label="NOUN"/><label-item label="INFINITIVE"/></label-sequence>
    <label-sequence><label-item label="NOUNS"/><label-item label="INFINITIVE"/></label-sequence>
    <label-sequence><label-item label="NAME"/><label-item label="INFINITIVE"/></label-sequence>
    <label-sequence><label-item label="SUBJECT"/><label-item label="INFINITIVE"/></label-sequence>
    <label-sequence><label-item label="RELATIVE"/><label-item label="INFINITIVE"/></label-sequence>
    <label-sequence><label-item label="PREPOSITION"/><label-item label="INFINITIVE"/></label-sequence>
    <label-sequence><label-item label="DETERMINER"/><label-item label="INFINITIVE"/></label-sequence>
    <label-sequence><label-item label="ADJECTIVE"/><label-item label="INFINITIVE"/></label-sequence>
    <label-sequence><label-item label="NUMBER"/><label-item label="INFINITIVE"/></label-sequence>
    <label-sequence><label-item label="IS"/><label-item label="INFINITIVE"/></label-sequence>
    <label-sequence><label-item label="HAS"/><label-item label="INFINITIVE"/></label-sequence>
    <label-sequence><label-item label="NOUN"/><label-item label="HAVE"/></label-sequence>
    <label-sequence><label-item label="NOUNS"/><label-item label="HAVE"/></label-sequence>
    <label-sequence><label-item label="NAME"/><label-item label="HAVE"/></label-sequence>
    <label-sequence><label-item label="SUBJECT"/><label-item label="HAVE"/></label-sequence>
    <label-sequence><label-item label="RELATIVE"/><label-item label="HAVE"/></label-sequence>
    <!-- No finite verb follows these. -->
    <label-sequence><label-item label="TO"/><label-item label="PRESENT"/></label-sequence>
    <label-sequence><label-item label="TO"/><label-item label="PRESENT-S"/></label-sequence>
    <label-sequence><label-item label="TO"/><label-item label="PAST"/></label-sequence>
    <label-sequence><label-item label="PREPOSITION"/><label-item label="PRESENT"/></label-sequence>
    <label-sequence><label-item label="PREPOSITION"/><label-item label="PRESENT-S"/></label-sequence>
    <label-sequence><label-item label="PREPOSITION"/><label-item label="PAST"/></label-sequence>
    <label-sequence><label-item label="MODAL"/><label-item label="PRESENT"/></label-sequence>
    <label-sequence><label-item label="MODAL"/><label-item label="PRESENT-S"/></label-sequence>
    <label-sequence><label-item label="MODAL"/><label-item label="PAST"/></label-sequence>
    <label-sequence><label-item label="TO"/><label-item label="HAS"/></label-sequence>
    <label-sequence><label-item label="MODAL"/><label-item label="HAS"/></label-sequence>
    <label-sequence><label-item label="BE"/><label-item label="PAST"/></label-sequence>
    <label-sequence><label-item label="BEEN"/><label-item label="PAST"/></label-sequence>
    <label-sequence><label-item label="BEING"/><label-item label="PAST"/></label-sequence>
    <label-sequence><label-item label="IS"/><label-item label="PAST"/></label-sequence>
    <label-sequence><label-item label="HAS"/><label-item label="PAST"/></label-sequence>
    <label-sequence><label-item label="HAVE"/><label-item label="PAST"/></label-sequence>
    <label-sequence><label-item label="SENT"/><label-item label="PAST"/></label-sequence>
    <label-sequence><label-item label="ADJECTIVE"/><label-item label="PRESENT-S"/></label-sequence>
    <label-sequence><label-item label="DETERMINER"/><label-item label="PRESENT-S"/></label-sequence>
    <label-sequence><label-item label="SENT"/><label-item label="PRESENT-S"/></label-sequence>
    <label-sequence><label-item label="NOUN"/><label-item label="PRESENT"/></label-sequence>
    <label-sequence><label-item label="ADJECTIVE"/><label-item label="PRESENT"/></label-sequence>
    <!-- A subject is followed by its verb. -->
    <label-sequence><label-item label="SUBJECT"/><label-item label="PARTICIPLE"/></label-sequence>
    <label-sequence><label-item label="SUBJECT"/><label-item label="NOUN"/></label-sequence>
    <label-sequence><label-item label="SUBJECT"/><label-item label="NOUNS"/></label-sequence>
    <label-sequence><label-item label="SUBJECT"/><label-item label="PREPOSITION"/></label-sequence>
    <label-sequence><label-item label="SUBJECT"/><label-item label="SENT"/></label-sequence>
    <label-sequence><label-item label="RELATIVE"/><label-item label="PARTICIPLE"/></label-sequence>
    <!-- An object follows a verb or a preposition. -->
    <label-sequence><label-item label="SENT"/><label-item label="OBJECT"/></label-sequence>
    <label-sequence><label-item label="CM"/><label-item label="OBJECT"/></label-sequence>
    <label-sequence><label-item label="COMPLEMENTIZER"/><label-item label="OBJECT"/></label-sequence>
    <label-sequence><label-item label="SUBORDINATOR"/><label-item label="OBJECT"/></label-sequence>
    <label-sequence><label-item label="PREPOSITION"/><label-item label="SUBJECT"/></label-sequence>
    <!-- A determiner needs its noun. -->
    <label-sequence><label-item label="DETERMINER"/><label-item label="IS"/></label-sequence>
    <label-sequence><label-item label="DETERMINER"/><label-item label="HAS"/></label-sequence>
    <label-sequence><label-item label="DETERMINER"/><label-item label="MODAL"/></label-sequence>
    <label-sequence><label-item label="DETERMINER"/><label-item label="ARTICLE"/></label-sequence>
    <label-sequence><label-item label="DETERMINER"/><label-item label="SENT"/></label-sequence>
    <label-sequence><label-item label="DETERMINER"/><label-item label="CM"/></label-sequence>
    <!-- A question word does not follow a noun, and a relative does not open a sentence. -->
    <label-sequence><label-item label="NOUN"/><label-item label="QUESTION"/></label-sequence>
    <label-sequence><label-item label="NOUNS"/><label-item label="QUESTION"/></label-sequence>
    <label-sequence><label-item label="NAME"/><label-item label="QUESTION"/></label-sequence>
    <label-sequence><label-item label="CM"/><label-item label="QUESTION"/></label-sequence>
    <label-sequence><label-item label="SENT"/><label-item label="RELATIVE"/></label-sequence>
  </forbid>

  <enforce-rules>
    <enforce-after label="ARTICLE">
      <label-set>
        <label-item label="NOUN"/>
        <label-item label="NOUNS"/>
        <label-item label="NAME"/>
        <label-item label="OTHER-NOUN"/>
        <label-item label="ADJECTIVE"/>
        <label-item label="NUMBER"/>
        <label-item label="DETERMINER"/>
        <label-item label="PRONOUN"/>
        <label-item label="DEGREE"/>
        <label-item label="ADVERB"/>
        <label-item label="PARTICIPLE"/>
        <label-item label="ING"/>
        <label-item label="QUOTE"/>
        <label-item label="LPAR"/>
        <label-item label="DASH"/>
        <label-item label="kUNDEF"/>
      </label-set>
    </enforce-after>
    <enforce-after label="DEGREE">
      <label-set>
        <label-item label="ADJECTIVE"/>
        <label-item label="ADVERB"/>
        <label-item label="DEGREE"/>
        <label-item label="DETERMINER"/>
        <label-item label="PARTICIPLE"/>
        <label-item label="NUMBER"/>
      </label-set>
    </enforce-after>
  </enforce-rules>

  <preferences>
    <prefer tags="vblex.pres"/>
    <prefer tags="vblex.ger"/>
    <prefer tags="vbser.ger"/>
    <prefer tags="vbser.past.p3.sg"/>
    <prefer tags="vbmod.pres"/>
    <prefer tags="np.top"/>
  </preferences>
</tagger>
