# The tests of arex-seq, plain and under the sanitizers. The reference answers through arex-serve.

CHECKS += test-sequences
SANITIZED_CHECKS += test-sequences

# A sanitized program is slow to start, so it runs only the tests that do the most in one run.
SANITIZED_SEQUENCES := two_reads or in_order or one_field or (reference and 5])

.PHONY: test-sequences

test-sequences: $(AREX_SEQ) $(BUILD)/arex-serve ## test the arex-seq program
	AREX_BUILD=$(BUILD) $(PYTEST) tests/sequences $(if $(SANITIZE),-k '$(SANITIZED_SEQUENCES)')
