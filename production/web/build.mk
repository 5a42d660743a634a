# The playground: libarex as WebAssembly, and the one page that holds it. Plain `make` leaves it out.

PLAYGROUND_PACKAGES := make python3 clang lld wasi-libc libclang-rt-14-dev-wasm32 esbuild node-dagre-layout
PACKAGES += $(PLAYGROUND_PACKAGES)

WASM_CC ?= clang --target=wasm32-wasi
WASM_CFLAGS ?= -O2
# Debian's JavaScript libraries. Only Debian's own node looks there unasked.
NODE_LIBRARIES ?= /usr/share/nodejs
# The licences of the code that the page holds besides arex's own.
PLAYGROUND_NOTICES ?= Unicode=corpus/unicode-licence.txt \
    $(foreach package,node-dagre-layout node-graphlibrary node-lodash wasi-libc, \
              $(package)=/usr/share/doc/$(package)/copyright)

WEB := production/web
PLAYGROUND := $(BUILD)/playground/index.html
WEB_PARTS := $(BUILD)/obj/web
WASM := $(WEB_PARTS)/libarex.wasm
WEB_TABLES := $(wildcard corpus/tables/*.json)

$(call objects,$(WEB)/handlers.c): LOCAL_FLAGS := -Iproduction/include

$(WEB_PARTS)/%.o: %.c | $(AFTER_SETUP)
	@mkdir -p $(@D)
	$(call progress,compiling $< for WebAssembly)
	$(WASM_CC) -std=c11 $(WARNINGS) $(WASM_CFLAGS) -Iproduction/library -Iproduction/include \
	    -fvisibility=hidden -MMD -MP -c $< -o $@
	$(call progress,)

# There is no -O here, because Clang would then run wasm-opt wherever binaryen happens to be installed.
# The stack comes first in memory so that to overflow it traps.
$(WASM): $(patsubst %.c,$(WEB_PARTS)/%.o,$(LIBAREX_SOURCES) $(WEB)/handlers.c)
	$(WASM_CC) -mexec-model=reactor $^ -o $@ \
	    -Wl,--export-dynamic,--export=malloc,--export=free,--strip-all,--stack-first,-z,stack-size=4194304

$(WEB_PARTS)/%.js: $(WEB)/scripts/%.mjs $(wildcard $(WEB)/scripts/*.mjs) | $(AFTER_SETUP)
	NODE_PATH=$(NODE_LIBRARIES) esbuild --bundle --log-level=warning $< --outfile=$@

$(PLAYGROUND): $(addprefix $(WEB)/,assemble.py index.html style.css) $(WEB_TABLES) \
               $(WASM) $(WEB_PARTS)/page.js $(WEB_PARTS)/worker.js
	@mkdir -p $(@D)
	$(PYTHON) -B $< $(WEB_PARTS) --tables $(WEB_TABLES) --notices $(PLAYGROUND_NOTICES) > $@

.PHONY: playground setup-playground install-playground uninstall-playground

playground: $(PLAYGROUND) ## build the playground, build/playground/index.html

setup-playground: ## install only the Debian packages that `make playground` needs
	@.ci/install-packages $(PLAYGROUND_PACKAGES)

install-playground: $(PLAYGROUND) ## install the playground; `make install` does so once it is built
	$(call put,644,$<,$(DATADIR)/arex/playground)

uninstall-playground:
	$(call take,644,$(PLAYGROUND),$(DATADIR)/arex/playground)

install: $(if $(wildcard $(PLAYGROUND))$(filter playground,$(MAKECMDGOALS)),install-playground)
uninstall: uninstall-playground
