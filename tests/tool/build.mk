# The tests of arex-tool, plain and under the sanitizers. AREX_TOOL names the program to test.

PACKAGES += graphviz grep
CHECKS += test-tool
SANITIZED_CHECKS += test-tool

.PHONY: test-tool

# One test starts the program for a thousand names, which takes over a minute under ASan.
TOOL_TESTS = $(if $(SANITIZE),-k "not test_a_name_is_refused_or_compiles")

test-tool: $(AREX_TOOL) ## test the arex-tool program
	AREX_TOOL=$(AREX_TOOL) $(PYTEST) tests/tool $(TOOL_TESTS)
