# What keeps the manual true. The man pages, the completions, the tables of options and the pictures
# come from the programs, and the examples are run. SLOW=1 also runs those of the slow pages.

PACKAGES += graphviz pkgconf python3-regex
CHECKS += test-manual

EVERY_COMMAND := $(AREX) $(addprefix $(BUILD)/arex-,seq tool serve conform)

.PHONY: manuals pictures test-manual

manuals: $(EVERY_COMMAND) ## write the man pages, completions and tables of options afresh
	$(PYTHON) -B tests/manuals/refresh.py $(BUILD)

pictures: $(EVERY_COMMAND) ## draw those of the manual's graphs that have changed
	$(PYTHON) -B tests/manuals/pictures.py $(BUILD)

# The test runs `make install`, which must find nothing left to build.
test-manual: all python $(wildcard $(PLAYGROUND)) ## run the manual's examples, and check its links, quotations and pictures
	AREX_BUILD=$(BUILD) PYTHONPATH=tests/bench $(PYTEST) tests/manuals $(MANUAL_TESTS)
