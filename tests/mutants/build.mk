.PHONY: mutants

mutants: | $(AFTER_SETUP) ## plant faults in a copy of production, and see that each is caught
	$(PYTHON) tests/mutants/run.py $(BUILD) --only '$(ONLY)'
