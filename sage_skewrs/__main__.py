"""Decode the four received words of arXiv 1703.00745 and print their traces and a summary."""

from . import examples

__all__: list[str] = []


def _main() -> None:
    summary = [f"{'received word':24}{'errors at':11}{'branch mu != nu':17}message"]
    for title, code, sent, error in examples._transmissions():
        word = code.encode(sent) + error
        trace = code.decoder("PGZ").trace(word)
        message = code.unencode(word - trace.error, "Polynomial")
        print(f"{title}\n{'=' * len(title)}\n{trace}\nMessage\n  m = {message}\n")
        positions = ", ".join(map(str, trace.positions or ()))
        branch = "not needed" if trace.H_rho is None else "ran"
        verdict = "came back" if message == message.parent()(sent) else "is NOT the one sent"
        summary.append(f"{title:24}{positions:11}{branch:17}{message} {verdict}")
    print("Summary\n=======", *summary, sep="\n")


if __name__ == "__main__":
    _main()
