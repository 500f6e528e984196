<?xml version="1.0" encoding="UTF-8"?>
<tagger name="small">
  <tagset>
    <def-label name="DET" closed="true"><tags-item tags="det"/></def-label>
    <def-label name="PRN" closed="true"><tags-item tags="prn"/></def-label>
    <def-label name="AUX" closed="true"><tags-item tags="vaux"/></def-label>
    <def-label name="ADV" closed="true"><tags-item tags="adv"/></def-label>
    <def-label name="NOUN"><tags-item tags="n.*"/></def-label>
    <def-label name="INF"><tags-item tags="v.inf"/></def-label>
    <def-label name="VERB"><tags-item tags="v.*"/></def-label>
  </tagset>
  <forbid>
    <label-sequence><label-item label="SENT"/><label-item label="VERB"/></label-sequence>
    <label-sequence><label-item label="PRN"/><label-item label="INF"/></label-sequence>
    <label-sequence><label-item label="ADV"/><label-item label="NOUN"/></label-sequence>
  </forbid>
  <enforce-rules>
    <enforce-after label="DET"><label-set><label-item label="NOUN"/></label-set></enforce-after>
  </enforce-rules>
  <preferences><prefer tags="n.du"/></preferences>
  <discard-on-ambiguity><discard tags="rare"/></discard-on-ambiguity>
</tagger>
