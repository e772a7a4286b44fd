# The main script of a test process that has several test files.

Rbshim::Worker::SESSION.load_files
