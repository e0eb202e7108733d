# SAGE= names a Sage to use. With none given or on the PATH, passagemath goes into VENV=.
VENV ?= .venv
PYTHON ?= python3
SAGE ?= $(shell command -v sage)

ifeq ($(SAGE),)
override SAGE := $(abspath $(VENV))/bin/sage
SETUP := $(VENV)/.passagemath
endif

# passagemath's scripts look for one another on the PATH.
RUN = PATH="$$(dirname "$$(command -v "$(SAGE)")"):$$PATH" "$(SAGE)"

# Debian's Sage refuses a plain install (PEP 668). These flags put the files under ~/.sage.
MANAGED = import os, sys, sysconfig; sys.exit(sys.prefix != sys.base_prefix \
	or not os.path.exists(sysconfig.get_path("stdlib") + "/EXTERNALLY-MANAGED"))
INSTALL = rm -rf build/lib && $(RUN) -pip install --quiet --no-warn-script-location \
	$$($(RUN) -python -c '$(MANAGED)' && echo --user --break-system-packages)

.PHONY: demo install notebook test lint bench

demo: $(SETUP)
	@$(RUN) -python -m sage_skewrs

install: $(SETUP)
	@$(INSTALL) .
	@echo "Installed sage_skewrs into $(SAGE)"

notebook: $(SETUP)
	@$(INSTALL) ".[notebook]"
	@cd notebooks && $(RUN) -python -m notebook $(JUPYTER_FLAGS)

test: $(SETUP)
	@$(INSTALL) ".[test]"
	@$(RUN) -python tests/extract_examples.py build/examples
	@PYTHONPATH="$(CURDIR)" $(RUN) -t sage_skewrs build/examples
	@$(RUN) -python -m pytest -q

bench: $(SETUP)
	@mkdir -p build
	@$(RUN) -python -m benchmarks build/performance.png

lint: .venv-lint/.tools
	.venv-lint/bin/ruff check .
	.venv-lint/bin/ruff format --check .
	.venv-lint/bin/mypy

$(VENV)/.passagemath:
	@echo "No Sage found. Installing passagemath into $(VENV): about 4.3 GB, a few minutes."
	$(PYTHON) -m venv "$(VENV)"
	"$(VENV)/bin/pip" install --quiet --only-binary :all: passagemath-standard
	@touch "$@"

.venv-lint/.tools:
	$(PYTHON) -m venv .venv-lint
	.venv-lint/bin/pip install --quiet "ruff==0.17.8" "mypy==2.5.0"
	@touch $@
