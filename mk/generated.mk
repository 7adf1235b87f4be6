# Sources made at build time: the lists of commands, routes and services, and the embedded files.

GENERATED := $(patsubst %,$(BUILD)/generated/%.inc,commands routes services)

# Rewrites the target only when its text changes, so that an unchanged list rebuilds nothing.
write_if_changed = mkdir -p $(@D) && { $(1); } > $@.new && \
                   { cmp -s $@.new $@ && rm $@.new || mv $@.new $@; }
entries_of = for name in $(sort $(basename $(notdir $(wildcard $(1)/*.c)))); do \
                 echo "ENTRY($$name)"; done

$(BUILD)/generated/commands.inc: FORCE
	@$(call write_if_changed,$(call entries_of,cli/commands))

$(BUILD)/generated/routes.inc: FORCE
	@$(call write_if_changed,$(call entries_of,api/routes))

$(BUILD)/generated/services.inc: FORCE
	@$(call write_if_changed,$(call entries_of,daemon/services))

# EMBEDDED_EXTRA takes NAME=PATH pairs, for files from outside the tree.
$(BUILD)/generated/embedded.c: FORCE
	@$(call write_if_changed,mk/embed.sh $(EMBEDDED) $(EMBEDDED_EXTRA))

$(BUILD)/obj/embedded.o: $(BUILD)/generated/embedded.c $(EMBEDDED)
	@mkdir -p $(@D)
	@$(COMPILE) -c -o $@ $<
