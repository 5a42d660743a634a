# The tests of the arex program, plain and under the sanitizers. AREX names the program to test.

PACKAGES += tre-agrep grep gzip zstd xz-utils bzip2
CHECKS += test-grep
SANITIZED_CHECKS += test-grep
SLOW_SANITIZED_CHECKS += test-transcripts

# A sanitized program is slow to start, so of two files it runs the tests that do the most in one run.
SANITIZED_GREP := not (test_compressed or test_normalize or its_own_suite) or \
                  seeded_texts or offsets_are or one_at_a_time

.PHONY: test-grep test-transcripts

test-grep: $(AREX) ## test the arex program
	AREX=$(AREX) $(PYTEST) tests/grep $(if $(SANITIZE),-k '$(SANITIZED_GREP)')

# tre-agrep's own suite, which the plain test-grep includes.
test-transcripts: $(AREX)
	AREX=$(AREX) $(PYTEST) tests/grep -k its_own_suite
