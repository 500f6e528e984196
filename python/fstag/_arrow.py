"""Wraps fstrun's columns as Arrow's. No Python object is made for a text or a token."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from ._tagger import _LABELS, Tagger, Token

try:
    import pyarrow as pa
    import pyarrow.compute as pc
except ModuleNotFoundError as error:
    raise ModuleNotFoundError("tag_arrow needs pyarrow; install fstag[arrow]", name=error.name) from error

# A request has about this many bytes of text, which is enough to hide the cost of a chunk.
_REQUEST_SIZE = 1 << 20
_COLUMNS = (*Token._fields, "sentence")


def tag_column(tagger: Tagger, texts: pa.Array | Iterable[str | None], columns: Sequence[str]) -> pa.Array | pa.ChunkedArray:
    if not columns or not set(columns) <= set(_COLUMNS) or len(set(columns)) < len(columns):
        raise ValueError(f"columns is {columns!r}, but must be a list of some of these: {', '.join(_COLUMNS)}")
    command = f"texts texts {' '.join(columns)}\0".encode()
    chunks = []
    for piece in _pieces(_as_strings(texts)):
        answer = tagger._exchange(command + _terminated(piece))
        bounds = _numbers(answer[0])
        parts = zip(columns, answer[2::2], answer[3::2])
        tokens = pa.StructArray.from_arrays([_wrap(*column, tagger, bounds[-1].as_py()) for column in parts], list(columns))
        chunks.append(pa.ListArray.from_arrays(bounds, tokens, mask=piece.is_null() if piece.null_count else None))
    if isinstance(texts, pa.Array):
        return chunks[0] if len(chunks) == 1 else pa.concat_arrays(chunks)
    return pa.chunked_array(chunks)


def _as_strings(texts: pa.Array | pa.ChunkedArray | Iterable[str | None]) -> pa.ChunkedArray:
    if isinstance(texts, (str, bytes)):
        raise TypeError("tag_arrow takes a column of texts; give a single one to tag_text")
    if not isinstance(texts, (pa.Array, pa.ChunkedArray)):
        texts = pa.chunked_array(texts) if hasattr(texts, "__arrow_c_stream__") else pa.array(texts, from_pandas=True)
    column = pa.chunked_array([texts]) if isinstance(texts, pa.Array) else texts
    # A column with only missing values may have any type.
    if column.null_count == len(column):
        return pa.chunked_array([pa.nulls(len(column), pa.large_string())])
    is_coded = pa.types.is_dictionary(column.type)
    if (column.type.value_type if is_coded else column.type) not in (pa.string(), pa.large_string(), pa.string_view()):
        raise TypeError(f"tag_arrow takes a column of strings, not of {column.type}")
    return (column.cast(pa.dictionary(column.type.index_type, pa.large_string())) if is_coded else column).cast(pa.large_string())


def _pieces(column: pa.ChunkedArray) -> Iterator[pa.Array]:
    """Halves a column until each piece is small enough for a request, or is one text."""
    if len(column) > 1 and column.nbytes > _REQUEST_SIZE:
        yield from _pieces(column[: len(column) // 2])
        yield from _pieces(column[len(column) // 2 :])
    else:
        yield column.combine_chunks()


def _terminated(texts: pa.Array) -> bytes:
    """Returns the texts with a NUL after each. A NUL within one is sent as a space, and a null as empty."""
    clean = pc.replace_substring(texts.fill_null(""), "\0", " ")
    ended = pc.binary_join_element_wise(clean, *pa.array(["", "\0"], pa.large_string()))
    return bytes(ended.buffers()[2][: pc.sum(pc.binary_length(ended), min_count=0).as_py()])


def _numbers(part: memoryview) -> pa.Array:
    return pa.Array.from_buffers(pa.int32(), len(part) // 4, [None, pa.py_buffer(part)])


def _wrap(name: str, numbers: memoryview, data: memoryview, tagger: Tagger, length: int) -> pa.Array:
    if name in _LABELS:
        return pa.DictionaryArray.from_arrays(_numbers(numbers), pa.array(tagger._dictionary(name, data), pa.string()), safe=False)
    if name in ("text", "lemma"):
        return pa.Array.from_buffers(pa.string(), length, [None, pa.py_buffer(numbers), pa.py_buffer(data)])
    if name == "confidence":
        return pc.divide(_numbers(numbers), 1000.0) if numbers else pa.nulls(length, pa.float64())
    return _numbers(numbers)
