# The tests of arex-tool, plain and under the sanitizers. AREX_TOOL names the program to test.

PACKAGES += graphviz grep
CHECKS += test-tool
SANITIZED_CHECKS += test-tool

.PHONY: test-tool

test-tool: $(AREX_TOOL) ## test the arex-tool program
	AREX_TOOL=$(AREX_TOOL) $(PYTEST) tests/tool
