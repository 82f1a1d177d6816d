"""A simulation study is run again: samples are drawn, fitted, and summarised."""
