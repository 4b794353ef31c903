// SPDX-License-Identifier: GPL-2.0
/*
 * The KIT's touch fields or keys, and the eDIPTFT's key matrix, as an input
 * device. A key's scan code is its row times 8, plus its column, both from 0.
 */

#include <linux/devm-helpers.h>
#include <linux/input.h>
#include <linux/input/matrix_keypad.h>
#include <linux/property.h>

#include "../core/eadisp.h"
#include "function.h"
#include "input.h"

#define EADISP_KEYPAD_SIDE	8
#define EADISP_KEYPAD_POLL_MS	40
#define EADISP_HAPPY_BUTTONS	40

/**
 * struct eadisp_keypad - belongs to the worker
 * @ea: the module
 * @input: the device
 * @nb: for the link's events
 * @work: asks which key is down, where the module does not tell
 * @open: somebody reads the device
 * @down: the key that is down, from 1, or 0
 * @code: as which it was reported, whatever the keymap says by now
 * @keymap: by scan code
 */
struct eadisp_keypad {
	struct eadisp *ea;
	struct input_dev *input;
	struct notifier_block nb;
	struct delayed_work work;
	bool open;
	unsigned int down;
	unsigned short code;
	unsigned short keymap[EADISP_KEYPAD_SIDE * EADISP_KEYPAD_SIDE];
};

static bool eadisp_keypad_is_polled(struct eadisp *ea)
{
	return eadisp_dialect_has(ea->dialect, EADISP_OP_KEY_READ);
}

static unsigned int eadisp_keypad_count(struct eadisp *ea)
{
	return ea->pins.key_columns * max_t(unsigned int, ea->pins.key_rows, 1);
}

static unsigned int eadisp_keypad_scan_code(struct eadisp *ea, unsigned int index)
{
	return index / ea->pins.key_columns * EADISP_KEYPAD_SIDE + index % ea->pins.key_columns;
}

static void eadisp_keypad_report(struct eadisp_keypad *keypad, unsigned int key)
{
	struct input_dev *input = keypad->input;
	unsigned int scan;

	if (key == keypad->down || key > eadisp_keypad_count(keypad->ea))
		return;

	if (keypad->down) {
		input_report_key(input, keypad->code, 0);
		input_sync(input);
	}

	keypad->down = key;
	if (key) {
		scan = eadisp_keypad_scan_code(keypad->ea, key - 1);
		keypad->code = READ_ONCE(keypad->keymap[scan]);
		input_event(input, EV_MSC, MSC_SCAN, scan);
		input_report_key(input, keypad->code, 1);
		input_sync(input);
	}
}

/* A KIT that reports keys by itself tells no release, and its codes look like any reply. */
static void eadisp_keypad_work(struct work_struct *work)
{
	struct eadisp_keypad *keypad = container_of(work, struct eadisp_keypad, work.work);
	struct eadisp_answer answer = { .type = EADISP_REPLY_KEY };
	struct eadisp *ea = keypad->ea;
	struct eadisp_script script = EADISP_SCRIPT(ea);

	if (!keypad->open || eadisp_link_status(ea) || ea->screen.owner != EADISP_OWNER_FRAMEBUFFER)
		return;

	eadisp_script_add(&script, EADISP_OP_KEY_READ);
	if (!eadisp_query(ea, &script, &answer))
		eadisp_keypad_report(keypad, answer.value);

	queue_delayed_work(ea->link.wq, &keypad->work, msecs_to_jiffies(EADISP_KEYPAD_POLL_MS));
}

static void eadisp_keypad_start(struct eadisp_keypad *keypad)
{
	if (eadisp_keypad_is_polled(keypad->ea))
		queue_delayed_work(keypad->ea->link.wq, &keypad->work, 0);
}

static int eadisp_keypad_event(struct notifier_block *nb, unsigned long event, void *data)
{
	struct eadisp_keypad *keypad = container_of(nb, struct eadisp_keypad, nb);
	const struct eadisp_reply *reply = data;
	struct eadisp *ea = keypad->ea;

	switch (event) {
	case EADISP_EVENT_REPLY:
		/* The matrix tells only of the press. */
		if (reply->type == EADISP_REPLY_KEYSTROKE && keypad->open) {
			eadisp_keypad_report(keypad, reply->value);
			eadisp_keypad_report(keypad, 0);
		}
		break;
	case EADISP_EVENT_GAP:
		eadisp_keypad_report(keypad, 0);
		break;
	case EADISP_EVENT_RESTORE:
		if (!eadisp_keypad_is_polled(ea))
			eadisp_do(ea, EADISP_OP_MATRIX, ea->pins.key_columns, ea->pins.key_rows);
		eadisp_keypad_start(keypad);
		break;
	}

	return NOTIFY_DONE;
}

static int eadisp_keypad_do_toggle(struct eadisp *ea, void *arg)
{
	struct eadisp_keypad *keypad = arg;

	/* Keystrokes from before are stale. */
	if (!keypad->open)
		eadisp_link_drain(ea);

	keypad->open = !keypad->open;
	eadisp_keypad_report(keypad, 0);
	eadisp_keypad_start(keypad);
	if (!eadisp_keypad_is_polled(ea))
		eadisp_listen(ea, keypad->open);

	return 0;
}

static int eadisp_keypad_open(struct input_dev *input)
{
	struct eadisp_keypad *keypad = input_get_drvdata(input);

	return eadisp_call_offline(keypad->ea, eadisp_keypad_do_toggle, keypad);
}

static void eadisp_keypad_close(struct input_dev *input)
{
	eadisp_keypad_open(input);
}

/* The default codes are no keyboard's, or the console would listen, and type, for ever. */
static int eadisp_keypad_fill_keymap(struct eadisp_keypad *keypad)
{
	struct eadisp *ea = keypad->ea;
	u32 entries[ARRAY_SIZE(keypad->keymap)];
	int i, count = device_property_count_u32(ea->dev, "linux,keymap");

	if (count <= 0) {
		for (i = 0; i < eadisp_keypad_count(ea); i++)
			keypad->keymap[eadisp_keypad_scan_code(ea, i)] = i < EADISP_HAPPY_BUTTONS ?
				BTN_TRIGGER_HAPPY1 + i : KEY_MACRO1 + i - EADISP_HAPPY_BUTTONS;
		return 0;
	}

	/* matrix_keypad_build_keymap() is in a module that distributions' kernels may lack. */
	if (count > ARRAY_SIZE(entries) ||
	    device_property_read_u32_array(ea->dev, "linux,keymap", entries, count))
		return -EINVAL;

	for (i = 0; i < count; i++) {
		unsigned int row = KEY_ROW(entries[i]), column = KEY_COL(entries[i]);

		if (column >= ea->pins.key_columns || KEY_VAL(entries[i]) > KEY_MAX ||
		    row * ea->pins.key_columns >= eadisp_keypad_count(ea))
			return -EINVAL;
		keypad->keymap[row * EADISP_KEYPAD_SIDE + column] = KEY_VAL(entries[i]);
	}

	return 0;
}

int eadisp_keypad_probe(struct eadisp *ea)
{
	struct eadisp_keypad *keypad;
	struct input_dev *input;
	unsigned int i;
	int ret;

	if (!ea->pins.key_columns)
		return 0;

	keypad = devm_kzalloc(ea->dev, sizeof(*keypad), GFP_KERNEL);
	if (!keypad)
		return -ENOMEM;

	keypad->ea = ea;
	if (eadisp_keypad_fill_keymap(keypad))
		return dev_err_probe(ea->dev, -EINVAL, "linux,keymap does not fit the keypad\n");

	ret = devm_delayed_work_autocancel(ea->dev, &keypad->work, eadisp_keypad_work);
	if (ret)
		return ret;

	input = devm_eadisp_input_allocate(ea, "Keypad", keypad);
	if (!input)
		return -ENOMEM;

	keypad->input = input;
	input->open = eadisp_keypad_open;
	input->close = eadisp_keypad_close;
	input->keycode = keypad->keymap;
	input->keycodesize = sizeof(keypad->keymap[0]);
	input->keycodemax = ARRAY_SIZE(keypad->keymap);
	input_set_capability(input, EV_MSC, MSC_SCAN);
	for (i = 0; i < ARRAY_SIZE(keypad->keymap); i++)
		input_set_capability(input, EV_KEY, keypad->keymap[i]);

	ret = input_register_device(input);
	if (!ret)
		eadisp_subscribe(ea, &keypad->nb, eadisp_keypad_event);

	return ret;
}
