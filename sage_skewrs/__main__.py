"""Decode the four received words of arXiv 1703.00745 and print their traces."""

from . import examples

__all__: list[str] = []


def _main() -> None:
    for title, code, word in examples.received_words():
        print(f"{title}\n{'=' * len(title)}\n{code.decoder('PGZ').trace(word)}")
        print(f"Message\n  m = {code.unencode(code.decode_to_code(word), 'Polynomial')}\n")


if __name__ == "__main__":
    _main()
