"""Fits the logistic job with pandas and statsmodels: logit.py usual|lean FILE [fit | blas].

"usual" is the call that the manual of statsmodels teaches. "lean" does the least that gives the same answer: it imports
only the model, keeps one copy of the data, and skips the check of rank.

It prints the first odds ratio and the standard error of its logarithm. With "fit" it adds the seconds that the fit
alone takes, and with "blas" those of the XᵀWX products of as many iterations.
"""

import sys
import time

import numpy as np
import pandas as pd


def main() -> None:
    style, file, *extra = sys.argv[1:]
    data = pd.read_csv(file)
    if style == "usual":
        from statsmodels.api import Logit, add_constant

        y = data.pop("y")
        x = add_constant(data, prepend=False)
    else:
        from statsmodels.discrete.discrete_model import Logit

        y = data.pop("y").to_numpy()
        data["intercept"] = 1.0
        x = data.to_numpy()
    del data
    start = time.perf_counter()
    fit = Logit(y, x, check_rank=style == "usual").fit(disp=False)
    printed = [np.exp(np.asarray(fit.params)[0]), np.asarray(fit.bse)[0]]
    if extra == ["blas"]:
        risk = fit.predict()
        scaled = x * np.sqrt(risk * (1 - risk))[:, None]
        start = time.perf_counter()
        for _ in range(fit.mle_retvals["iterations"]):
            scaled.T @ scaled
    print(*printed, *([time.perf_counter() - start] if extra else []))


if __name__ == "__main__":
    main()
