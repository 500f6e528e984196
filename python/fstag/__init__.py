"""A fast part-of-speech tagger. All tagging is done by the program fstrun, which comes with it.

>>> import fstag
>>> with fstag.Tagger(model="en") as tagger:
...     tagger.tag(["She", "wrote", "books"])
[('She', 'PRON'), ('wrote', 'VERB'), ('books', 'NOUN')]
"""

from ._nltk import pos_tag, pos_tag_sents
from ._program import Error
from ._tagger import Tagger, Token

__all__ = ["Error", "Tagger", "Token", "pos_tag", "pos_tag_sents"]
__version__ = "1.0.0"
