"""A pretrained encoder, such as BERT, as a teacher. It is fine-tuned on a treebank."""

from __future__ import annotations

import random
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

import torch
import transformers

from .._program import Error
from .conllu import Sentence, Word
from .conventions import Conventions
from .progress import progress

# These count subwords, with their padding.
_TRAINING_BATCH = 400
_LABELLING_BATCH = 1536
_LONGEST_PIECE = 400
_LONGEST_WORD = 8


@dataclass
class _Piece:
    """A sentence, or as much of one as the encoder takes at once. ends has each word's first and last place in subwords."""

    source: int
    subwords: list[int]
    words: list[Word] = field(default_factory=list)
    ends: list[tuple[int, int]] = field(default_factory=list)


def _batches(pieces: Iterable[_Piece], size: int) -> list[list[_Piece]]:
    """Groups pieces of like length, so that little is padding."""
    batches: list[list[_Piece]] = []
    for piece in sorted(pieces, key=lambda piece: len(piece.subwords)):
        if not batches or (len(batches[-1]) + 1) * len(piece.subwords) > size:
            batches.append([])
        batches[-1].append(piece)
    return batches


def _words(batch: Sequence[_Piece]) -> list[Word]:
    return [word for piece in batch for word in piece.words]


class Encoder(torch.nn.Module):
    """The encoder, with a layer that scores labels. It is trained as it is made."""

    def __init__(self, name: str, treebank: Sequence[Sentence], epochs: int | None, layers: int | None, bfloat16: bool) -> None:
        super().__init__()
        torch.manual_seed(1)
        # The library would list the layers that are left out, as if that were a fault.
        transformers.logging.set_verbosity_error()
        transformers.logging.disable_progress_bar()
        try:
            config = transformers.AutoConfig.from_pretrained(name, trust_remote_code=False)
            config.num_hidden_layers = min(layers or config.num_hidden_layers, config.num_hidden_layers)
            self._tokenizer = transformers.AutoTokenizer.from_pretrained(name, add_prefix_space=True, trust_remote_code=False)
            self._encoder = transformers.AutoModel.from_pretrained(name, config=config, trust_remote_code=False).float()
        except (OSError, ValueError, ImportError) as error:
            raise Error(f"cannot load the encoder {name}: {error}") from error
        if self._tokenizer.cls_token_id is None:
            raise Error(f"{name} is not an encoder of BERT's kind")
        self._conventions, self._bfloat16 = Conventions(treebank), bfloat16
        self._sources = torch.nn.Parameter(torch.zeros(self._conventions.source_count, self._encoder.get_input_embeddings().embedding_dim))
        self._output = torch.nn.Linear(2 * config.hidden_size, self._conventions.part_count)
        self._fine_tune(list(self._pieces(treebank)), epochs or 2)
        self.eval()
        if bfloat16:
            self._encoder.bfloat16()

    def forward(self, batch: Sequence[_Piece]) -> torch.Tensor:
        rows = [torch.tensor([*piece.subwords, self._tokenizer.sep_token_id]) for piece in batch]
        subwords = torch.nn.utils.rnn.pad_sequence(rows, batch_first=True)
        mask = torch.arange(subwords.shape[1]) < torch.tensor([[len(row)] for row in rows])
        inputs = self._encoder.get_input_embeddings()(subwords)
        inputs = inputs + self._sources[[piece.source for piece in batch]][:, None].to(inputs.dtype)
        with torch.autocast("cpu", torch.bfloat16, enabled=self._bfloat16 and self.training):
            states = self._encoder(inputs_embeds=inputs, attention_mask=mask).last_hidden_state
        ends = torch.cat([row[torch.tensor(piece.ends)].flatten(1) for row, piece in zip(states.float(), batch)])
        return self._output(torch.nn.functional.dropout(ends, 0.1, self.training))

    def label(self, sentences: Sequence[Sentence]) -> None:
        """Labels the words of the sentences. Only those that the treebank has get a lemma."""
        with torch.inference_mode():
            for batch in progress("labelling", _batches(self._pieces(sentences), _LABELLING_BATCH)):
                self._conventions.assign(self(batch), _words(batch))

    def _pieces(self, sentences: Sequence[Sentence]) -> Iterator[_Piece]:
        forms = sorted({word.form for sentence in sentences for word in sentence.words})
        encoded = self._tokenizer([[form] for form in forms], is_split_into_words=True, add_special_tokens=False)
        spelling = dict(zip(forms, encoded.input_ids))
        # Three positions are left for the closing subword, and for those that RoBERTa skips.
        longest = min(_LONGEST_PIECE, self._encoder.config.max_position_embeddings - 3)
        for sentence in sentences:
            piece = _Piece(self._conventions.source(sentence), [self._tokenizer.cls_token_id])
            for word in sentence.words:
                subwords = spelling[word.form] or [self._tokenizer.unk_token_id]
                if len(subwords) > _LONGEST_WORD:
                    subwords = subwords[:2] + subwords[-2:]
                if len(piece.subwords) + len(subwords) > longest:
                    yield piece
                    piece = _Piece(piece.source, [self._tokenizer.cls_token_id])
                piece.words.append(word)
                piece.ends.append((len(piece.subwords), len(piece.subwords) + len(subwords) - 1))
                piece.subwords += subwords
            yield piece

    def _fine_tune(self, pieces: list[_Piece], epochs: int) -> None:
        # The encoder's own dropout stays off, since on a CPU it takes a third of the time.
        self._encoder.eval().embeddings.requires_grad_(False)
        shuffle = random.Random(1).shuffle
        steps: list[list[list[_Piece]]] = []
        for _ in range(epochs):
            shuffle(pieces)
            batches = _batches(pieces, _TRAINING_BATCH)
            shuffle(batches)
            # A step takes two batches, so that it sees sentences of two lengths.
            steps += [batches[i : i + 2] for i in range(0, len(batches), 2)]
        groups = [{"params": self._encoder.parameters(), "lr": 6e-5}, {"params": [*self._output.parameters(), self._sources], "lr": 1e-3}]
        optimizer = torch.optim.AdamW(groups, weight_decay=0.01, fused=True)
        schedule = torch.optim.lr_scheduler.LambdaLR(optimizer, lambda i: min((i + 1) / (0.06 * len(steps)), 1 - i / len(steps)))
        for step in progress("training", steps):
            for batch in step:
                # The divisor is about the number of words in a step.
                (self._conventions.loss(self(batch), _words(batch)) / 600).backward()
            torch.nn.utils.clip_grad_norm_(self.parameters(), 1.0)
            optimizer.step()
            schedule.step()
            optimizer.zero_grad()
