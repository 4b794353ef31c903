/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EADISP_CORE_DEBUGFS_H
#define EADISP_CORE_DEBUGFS_H

struct eadisp;

void eadisp_debugfs_init(void);
void eadisp_debugfs_exit(void);
void eadisp_debugfs_probed(struct eadisp *ea, int result);
struct dentry *eadisp_debugfs_add(struct eadisp *ea);

#endif
