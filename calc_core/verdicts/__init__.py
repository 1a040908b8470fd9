"""From findings to verdicts, and to the questions that they hang on."""
