# corpus/unicode.json, and the tables that both engines take from it. All three are committed.

PACKAGES += unicode-data python3-icu
CHECKS += test-unicode

export UNICODE_DATA ?= /usr/share/unicode

.PHONY: unicode test-unicode

unicode: | $(AFTER_SETUP) ## generate corpus/unicode.json and the engines' tables afresh
	@mkdir -p $(BUILD)
	$(PYTHON) -B tests/unicode/extract.py $(UNICODE_DATA) > $(BUILD)/unicode.json
	mv $(BUILD)/unicode.json corpus/unicode.json
	$(PYTHON) -B tests/unicode/tables.py

test-unicode: $(BUILD)/arex-serve ## hold the Unicode data to its source and ICU, and the engines to it
	AREX_BUILD=$(BUILD) $(PYTEST) tests/unicode
