# The tests of arex-tool, plain and under the sanitizers. AREX_TOOL names the program to test.

PACKAGES += python3-pytest graphviz grep
CHECKS += test-tool test-tool-sanitized

.PHONY: test-tool test-tool-sanitized

test-tool: $(AREX_TOOL) ## test the arex-tool program
	AREX_TOOL=$(AREX_TOOL) $(PYTEST) tests/tool

# After the other sanitized tests, whose objects it shares.
test-tool-sanitized: | $(AFTER_SETUP) $(if $(filter test,$(MAKECMDGOALS)),test-allocation) ## the same under ASan and UBSan
	$(MAKE) BUILD=$(BUILD)/sanitized SANITIZE=address,undefined test-tool
