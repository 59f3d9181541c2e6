"""The checks that utils/check-corpus runs."""
