"""Published answers beside ours: the data of the tests and of docs/reference/validation.md."""
