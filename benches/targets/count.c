/* A plugin for qemu that prints how many instructions the program ran. Debian ships neither plugins nor their header. */

#include <inttypes.h>
#include <stdio.h>

struct block;
size_t qemu_plugin_tb_n_insns(const struct block *);
void qemu_plugin_register_vcpu_tb_trans_cb(uint64_t, void (*)(uint64_t, struct block *));
void qemu_plugin_register_vcpu_tb_exec_cb(struct block *, void (*)(unsigned, void *), int, void *);
void qemu_plugin_register_atexit_cb(uint64_t, void (*)(uint64_t, void *), void *);

/* That of qemu 7.2. */
int qemu_plugin_version = 1;

static _Atomic uint64_t instructions;

static void on_run(unsigned processor, void *length) {
    instructions += (uintptr_t)length;
}

static void on_translation(uint64_t plugin, struct block *block) {
    qemu_plugin_register_vcpu_tb_exec_cb(block, on_run, 0, (void *)qemu_plugin_tb_n_insns(block));
}

static void on_end(uint64_t plugin, void *unused) {
    fprintf(stderr, "instructions: %" PRIu64 "\n", (uint64_t)instructions);
}

int qemu_plugin_install(uint64_t plugin, const void *info, int argc, char **argv) {
    qemu_plugin_register_vcpu_tb_trans_cb(plugin, on_translation);
    qemu_plugin_register_atexit_cb(plugin, on_end, NULL);
    return 0;
}
