# Debian's own Python has the python3-* packages, which another one on the PATH may lack.
PYTHON ?= $(firstword $(wildcard /usr/bin/python3) python3)
SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=all

include tests/fuzz/fuzz.mk
