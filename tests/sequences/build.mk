# The tests of arex-seq, plain and under the sanitizers. The reference answers through arex-serve.

CHECKS += test-sequences
SANITIZED_CHECKS += test-sequences

.PHONY: test-sequences

test-sequences: $(AREX_SEQ) $(BUILD)/arex-serve ## test the arex-seq program
	AREX_BUILD=$(BUILD) $(PYTEST) tests/sequences
