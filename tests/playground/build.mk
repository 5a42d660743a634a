# The playground's tests. They need the WebAssembly toolchain and a browser, and take about two
# minutes, so they are a stage of .ci/run and no part of `make test`.

PACKAGES += nodejs eslint chromium chromium-driver python3-selenium fonts-dejavu-core

SCREENSHOT := specs/guides/playground.png

.PHONY: test-playground test-playground-kit test-playground-page playground-screenshot lint-javascript

test-playground: test-playground-page test-playground-kit ## put the kit to libarex in WebAssembly, and drive the page in Chromium

test-playground-kit: $(PLAYGROUND) $(BUILD)/arex-conform
	$(BUILD)/arex-conform run --timeout 60 -- node tests/playground/port.mjs $(PLAYGROUND)

test-playground-page: $(PLAYGROUND) $(addprefix $(BUILD)/,arex arex-tool arex-serve) python
	AREX_BUILD=$(BUILD) $(PYTEST) tests/playground

playground-screenshot: $(PLAYGROUND) ## retake the manual's picture of the playground
	.ci/install-packages pngquant
	AREX_BUILD=$(BUILD) $(PYTHON) -B tests/playground/screenshot.py $(BUILD)/playground.png
	pngquant --force --nofs --strip --output $(SCREENSHOT) 128 $(BUILD)/playground.png

lint: lint-javascript

lint-javascript: | $(AFTER_SETUP)
	NODE_PATH=$(NODE_LIBRARIES) eslint --config $(WEB)/.eslintrc.json --format unix --ext .mjs $(WEB) tests/playground
