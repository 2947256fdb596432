"""Fits a logistic job with polars and scikit-learn's Newton solver: scikit.py FILE.

It prints the first odds ratio and the standard error of its logarithm, which scikit-learn leaves to its user.
"""

import sys

import numpy as np
import polars as pl
from sklearn.linear_model import LogisticRegression


def main() -> None:
    data = pl.read_csv(sys.argv[1])
    y = data["y"].to_numpy()
    x = data.drop("y").with_columns(intercept=pl.lit(1.0)).to_numpy()
    del data
    model = LogisticRegression(C=np.inf, solver="newton-cholesky", fit_intercept=False, tol=1e-6).fit(x, y)
    risk = model.predict_proba(x)[:, 1]
    scaled = x * np.sqrt(risk * (1 - risk))[:, None]
    print(np.exp(model.coef_[0, 0]), np.sqrt(np.linalg.inv(scaled.T @ scaled)[0, 0]))


if __name__ == "__main__":
    main()
