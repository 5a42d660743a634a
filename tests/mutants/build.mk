.PHONY: mutants strength

mutants: | $(AFTER_SETUP) ## plant faults in a copy of production, and see that each is caught
	$(PYTHON) -B tests/mutants/run.py $(BUILD) --only '$(ONLY)'

# STRENGTH passes options to the script, such as --depth full.
strength: $(BUILD)/arex-conform $(BUILD)/arex-serve ## count the faulty ports that the kit's default run fails
	$(PYTHON) -B tests/mutants/strength.py $(BUILD) '$(CC) $(SERVE_PARTS) $(LIBORACLE_LIBS)' --only '$(ONLY)' \
	    --cases $$(sed -n 's/^#define DEFAULT_CASES //p' $(KIT)/conform/seeded.h) $(STRENGTH)
