# `make demo` and `make test` install what they need. docs/installing.md describes every target.
VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
PREFIX ?= /usr/local
CARGO ?= cargo
HAS_CARGO := $(shell command -v $(CARGO) 2>/dev/null)
SHARED := $(if $(filter Darwin,$(shell uname -s)),dylib,so)
TREE := $(CURDIR)/build/texmf

.PHONY: all native tree demo test lint install install-c header dist check-dist doc pictures bench clean

all: tree

# The Lua module has its own target folder, since the C library has the same file name.
native:
ifneq ($(HAS_CARGO),)
	$(CARGO) build --release --features lua --target-dir target/lua
else
	@echo "cargo was not found: only the portable core is installed."
endif

MODULE := $(if $(HAS_CARGO),target/lua/release/libfeynmf_lua.$(SHARED))

tree: native
	scripts/lay-out "$(TREE)" $(MODULE)

demo:
	scripts/require demo
	$(MAKE) tree
	mkdir -p build/demo
	TEXMFHOME="$(TREE)" lualatex --shell-escape -interaction=nonstopmode -halt-on-error \
	  -output-directory=build/demo examples/demo.tex >build/demo/run.txt || { cat build/demo/run.txt; exit 1; }
	@echo "The example is in $(CURDIR)/build/demo/demo.pdf"

test:
	scripts/require test
	$(MAKE) tree
	$(CARGO) build --release
	$(CARGO) test

lint:
	scripts/require lint
	$(CARGO) fmt --check
	$(CARGO) check --features lua
	$(CARGO) clippy --all-targets -- -D warnings
	$(CARGO) clippy --features lua -- -D warnings
	luacheck --quiet .

install: native
	@home="$${TEXMFHOME:-$$(kpsewhich -var-value TEXMFHOME 2>/dev/null || echo "$$HOME/texmf")}"; \
	  home="$${home#\{}"; home="$${home%%[:,\}]*}"; \
	  case "$$home" in "~"*) home="$$HOME$${home#?}";; esac; \
	  scripts/lay-out "$$home" $(MODULE) && echo "Installed in $$home"

install-c:
	$(CARGO) build --release
	mkdir -p "$(DESTDIR)$(PREFIX)/include" "$(DESTDIR)$(PREFIX)/lib/pkgconfig"
	install -m 644 include/feynmf-lua.h "$(DESTDIR)$(PREFIX)/include"
	install -m 755 target/release/libfeynmf_lua.$(SHARED) "$(DESTDIR)$(PREFIX)/lib"
	prefix="$(PREFIX)"; case "$$prefix" in /*) ;; *) prefix="$$PWD/$$prefix";; esac; \
	  printf '%s\n' "prefix=$$prefix" '' 'Name: feynmf-lua' \
	  'Description: Lays out Feynman diagrams and emits MetaPost' 'Version: $(VERSION)' \
	  'Cflags: -I"$${prefix}/include"' 'Libs: -L"$${prefix}/lib" -Wl,-rpath,"$${prefix}/lib" -lfeynmf_lua' \
	  >"$(DESTDIR)$(PREFIX)/lib/pkgconfig/feynmf-lua.pc"

header:
	RENEW_HEADER=1 $(CARGO) test --test c_abi header

doc:
	scripts/require doc
	$(MAKE) tree
	TEXMFHOME="$(TREE)" scripts/manual build/doc
	@echo "The manual is in $(CURDIR)/build/doc/feynmf-lua.pdf"

pictures: tree
	scripts/require doc
	TEXMFHOME="$(TREE)" scripts/pictures

dist: doc
	scripts/require dist
	scripts/dist

check-dist: dist
	scripts/check-dist

bench:
	scripts/require bench
	$(MAKE) tree
	$(CARGO) bench --bench solver --bench layouts
	TEXMFHOME="$(TREE)" $(CARGO) bench --bench documents

clean:
	rm -rf build dist target
