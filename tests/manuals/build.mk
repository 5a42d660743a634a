# The man pages, the completions and the manual's tables of options come from the programs.

EVERY_COMMAND := $(AREX) $(addprefix $(BUILD)/arex-,seq tool serve conform)

.PHONY: manuals

manuals: $(EVERY_COMMAND) ## write the man pages, completions and tables of options afresh
	$(PYTHON) -B tests/manuals/refresh.py $(BUILD)
