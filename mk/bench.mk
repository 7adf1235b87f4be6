# Benchmarks: tests/perf/perf_NAME.c and perf_NAME.py each print a table against their targets.

.PHONY: bench

BENCH_PROGRAMS := $(patsubst tests/%.c,$(BUILD)/%,$(wildcard tests/perf/perf_*.c))
BENCH          ?= *

$(BENCH_PROGRAMS): $(BUILD)/perf/%: $(BUILD)/obj/tests/perf/%.o $(LIBRARY)
	@mkdir -p $(@D)
	@$(LINK) -o $@ $^ $(LIBS)

bench: ## measure speed, memory and accuracy; BENCH=name picks one
	@mk/install-packages.sh build test bench
	@$(MAKE) $(PARALLEL) test-programs $(BENCH_PROGRAMS)
	@export LUT406=$(abspath $(PROGRAM)) PYTHONPATH=tests/e2e; status=0; \
	for source in $(sort $(wildcard tests/perf/perf_$(BENCH).c tests/perf/perf_$(BENCH).py)); do \
	    case $$source in \
	        *.py) $(PYTHON) -B $$source ;; \
	        *) $(BUILD)/perf/$$(basename $$source .c) ;; \
	    esac || status=1; echo; \
	done; exit $$status
