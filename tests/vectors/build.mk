.PHONY: corpus

corpus: $(BUILD)/arex-conform ## have the reference answer every vector afresh
	$(PYTHON) -B tests/vectors/refresh.py $< corpus/vectors
