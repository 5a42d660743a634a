# The folders' dependencies, as specs/internals/source.md lists them.

CHECKS += test-layout

.PHONY: test-layout

test-layout: | $(AFTER_SETUP) ## check that each #include follows the layout
	$(PYTEST) tests/layout
