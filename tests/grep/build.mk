# The tests of the arex program, plain and under the sanitizers. AREX names the program to test.

PACKAGES += tre-agrep grep gzip zstd xz-utils bzip2
CHECKS += test-grep
SANITIZED_CHECKS += test-grep

.PHONY: test-grep

test-grep: $(AREX) ## test the arex program
	AREX=$(AREX) $(PYTEST) tests/grep
