# The tests of the arex program, plain and under the sanitizers. AREX names the program to test.

PACKAGES += python3-pytest tre-agrep grep
CHECKS += test-cli test-cli-sanitized

PYTEST = $(PYTHON) -B -m pytest -q -rs -p no:cacheprovider

.PHONY: test-cli test-cli-sanitized

test-cli: $(AREX) ## test the arex program
	AREX=$(AREX) $(PYTEST) tests/grep

# After the sanitized unit tests, whose objects it shares.
test-cli-sanitized: | $(AFTER_SETUP) $(if $(filter test,$(MAKECMDGOALS)),fuzz-replay) ## the same under ASan and UBSan
	$(MAKE) BUILD=$(BUILD)/sanitized SANITIZE=address,undefined test-cli
