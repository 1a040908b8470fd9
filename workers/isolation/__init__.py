"""A check in a child process, under limits on time and memory."""
