.PHONY: demo

demo: ## install what is missing, build, and run a simulated test through the daemon
	@mk/install-packages.sh build demo
	@$(MAKE) -s $(PARALLEL) $(PROGRAM) beacon-host
	@mk/demo.sh $(BUILD)

test-programs: beacon-host
