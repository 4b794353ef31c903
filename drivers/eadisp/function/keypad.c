// SPDX-License-Identifier: GPL-2.0
/*
 * The KIT's touch fields or keys, and the eDIPTFT's key matrix, as an input
 * device. A key's scan code is its row times 8, plus its column, both from 0.
 */

#include <linux/devm-helpers.h>
#include <linux/input.h>
#include <linux/input/matrix_keypad.h>
#include <linux/property.h>

#include "../core/pins.h"
#include "../core/screen.h"
#include "function.h"
#include "input.h"

#define EADISP_KEYPAD_SIDE	8
#define EADISP_KEYPAD_POLL_MS	40
#define EADISP_KEY_CODES	0xf0
#define EADISP_HAPPY_BUTTONS	40

/**
 * struct eadisp_keypad - one set of keys
 * @ea: the module
 * @input: the device
 * @nb: for the link's events
 * @req: asks which key is down where the module does not tell, and else sets the matrix up
 * @work: asks again
 * @query: lets such a module look at its keys while the device is open
 * @bytes: for @query
 * @open: somebody reads the device
 * @looking: @query has let it, and nothing has set the module up anew since
 * @down: the key that is down, from 1, or 0
 * @code: as which it was reported, whatever the keymap says by now
 * @keymap: by scan code
 */
struct eadisp_keypad {
	struct eadisp *ea;
	struct input_dev *input;
	struct notifier_block nb;
	struct eadisp_request req;
	struct delayed_work work;
	struct eadisp_request query;
	u8 bytes[EADISP_PAYLOAD_MAX];
	bool open;
	bool looking;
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
	return ea->pins->key_columns * max_t(unsigned int, ea->pins->key_rows, 1);
}

static unsigned int eadisp_keypad_scan_code(struct eadisp *ea, unsigned int index)
{
	return index / ea->pins->key_columns * EADISP_KEYPAD_SIDE + index % ea->pins->key_columns;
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
static int eadisp_keypad_compose(struct eadisp_request *req)
{
	struct eadisp_keypad *keypad = container_of(req, struct eadisp_keypad, req);
	struct eadisp *ea = keypad->ea;

	if (!eadisp_keypad_is_polled(ea)) {
		eadisp_script_add(&req->script, EADISP_OP_MATRIX, ea->pins->key_columns,
				  ea->pins->key_rows);
		return 0;
	}

	req->answer.type = EADISP_REPLY_KEY;
	eadisp_script_add(&req->script, EADISP_OP_KEY_READ);

	return keypad->looking && eadisp_screen_is_ours(ea) ? 0 : -ECANCELED;
}

/* A key runs the owner's macro that has its code, so the keys get codes that few macros have. */
static int eadisp_keypad_compose_query(struct eadisp_request *req)
{
	struct eadisp_keypad *keypad = container_of(req, struct eadisp_keypad, query);
	struct eadisp *ea = keypad->ea;
	unsigned int key, keys = keypad->open ? eadisp_keypad_count(ea) : 0;

	if (!eadisp_screen_is_ours(ea))
		return -ECANCELED;

	for (req->len = 0, key = 1; key <= keys + 1; key++) {
		req->script.len = 0;
		if (key <= keys)
			eadisp_script_add(&req->script, EADISP_OP_KEY_CODE, key,
					  EADISP_KEY_CODES + key);
		else
			eadisp_script_add(&req->script,
					  keys ? EADISP_OP_KEYS_ON : EADISP_OP_KEYS_OFF);
		memcpy(keypad->bytes + req->len, req->script.bytes, req->script.len);
		req->len += req->script.len;
	}
	ea->screen->keys_moved |= keypad->open;
	keypad->looking = keypad->open;

	return 0;
}

static void eadisp_keypad_query_done(struct eadisp_request *req)
{
	struct eadisp_keypad *keypad = container_of(req, struct eadisp_keypad, query);

	eadisp_link_submit(&keypad->ea->link, &keypad->req);
}

static void eadisp_keypad_done(struct eadisp_request *req)
{
	struct eadisp_keypad *keypad = container_of(req, struct eadisp_keypad, req);
	unsigned int key = req->answer.value;

	if (!eadisp_keypad_is_polled(keypad->ea) || req->refusal || !keypad->open)
		return;

	if (!eadisp_request_error(req))
		eadisp_keypad_report(keypad, key > EADISP_KEY_CODES ? key - EADISP_KEY_CODES : key);
	queue_delayed_work(keypad->ea->link.wq, &keypad->work,
			   msecs_to_jiffies(EADISP_KEYPAD_POLL_MS));
}

static void eadisp_keypad_work(struct work_struct *work)
{
	struct eadisp_keypad *keypad = container_of(work, struct eadisp_keypad, work.work);

	eadisp_lock(keypad->ea);
	eadisp_link_submit(&keypad->ea->link, &keypad->req);
	eadisp_unlock(keypad->ea);
}

static int eadisp_keypad_event(struct notifier_block *nb, unsigned long event, void *data)
{
	struct eadisp_keypad *keypad = container_of(nb, struct eadisp_keypad, nb);
	const struct eadisp_reply *reply = data;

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
	case EADISP_EVENT_SPOILED:
	case EADISP_EVENT_TAKEN_OVER:
		keypad->looking = false;
		break;
	case EADISP_EVENT_RESTORE:
		if (!eadisp_keypad_is_polled(keypad->ea))
			eadisp_link_submit(&keypad->ea->link, &keypad->req);
		else if (keypad->open)
			eadisp_link_submit(&keypad->ea->link, &keypad->query);
		break;
	}

	return NOTIFY_DONE;
}

static void eadisp_keypad_switch(struct eadisp_keypad *keypad, bool open)
{
	struct eadisp *ea = keypad->ea;

	eadisp_lock(ea);
	keypad->open = open;
	eadisp_keypad_report(keypad, 0);
	if (eadisp_keypad_is_polled(ea))
		eadisp_link_submit(&ea->link, &keypad->query);
	else
		eadisp_link_listen(&ea->link, open);
	eadisp_unlock(ea);
}

static int eadisp_keypad_open(struct input_dev *input)
{
	struct eadisp_keypad *keypad = input_get_drvdata(input);

	/* Keystrokes from before are stale. */
	eadisp_sync(keypad->ea, EADISP_DRAIN);
	eadisp_keypad_switch(keypad, true);
	eadisp_sync(keypad->ea, 0);

	return 0;
}

static void eadisp_keypad_close(struct input_dev *input)
{
	eadisp_keypad_switch(input_get_drvdata(input), false);
}

/* The default codes are no keyboard's, or the console would listen, and type, for ever. */
static int eadisp_keypad_fill_keymap(struct eadisp_keypad *keypad)
{
	struct eadisp *ea = keypad->ea;
	bool given = device_property_present(ea->dev, "linux,keymap");
	unsigned int scan, keys = 0;

	if (given && !IS_REACHABLE(CONFIG_INPUT_MATRIXKMAP)) {
		dev_warn(ea->dev, "linux,keymap ignored: the kernel lacks INPUT_MATRIXKMAP\n");
		given = false;
	} else if (given && matrix_keypad_build_keymap(NULL, NULL, EADISP_KEYPAD_SIDE,
						       EADISP_KEYPAD_SIDE, keypad->keymap,
						       keypad->input)) {
		return -EINVAL;
	}

	for (scan = 0; scan < ARRAY_SIZE(keypad->keymap); scan++) {
		bool exists = scan % EADISP_KEYPAD_SIDE < ea->pins->key_columns &&
			      keys < eadisp_keypad_count(ea);

		if (exists && !given)
			keypad->keymap[scan] = keys + (keys < EADISP_HAPPY_BUTTONS ?
				BTN_TRIGGER_HAPPY1 : KEY_MACRO1 - EADISP_HAPPY_BUTTONS);
		if (keypad->keymap[scan] > (exists ? KEY_MAX : 0))
			return -EINVAL;
		input_set_capability(keypad->input, EV_KEY, keypad->keymap[scan]);
		keys += exists;
	}

	return 0;
}

int eadisp_keypad_probe(struct eadisp *ea)
{
	struct eadisp_keypad *keypad;
	struct input_dev *input;
	int ret;

	if (!ea->pins->key_columns)
		return 0;

	keypad = devm_kzalloc(ea->dev, sizeof(*keypad), GFP_KERNEL);
	if (!keypad)
		return -ENOMEM;

	keypad->ea = ea;
	keypad->req.flags = EADISP_PATIENT;
	keypad->req.compose = eadisp_keypad_compose;
	keypad->req.done = eadisp_keypad_done;
	keypad->query.flags = EADISP_PATIENT;
	keypad->query.compose = eadisp_keypad_compose_query;
	keypad->query.done = eadisp_keypad_query_done;
	keypad->query.bytes = keypad->bytes;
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
	if (eadisp_keypad_fill_keymap(keypad))
		return dev_err_probe(ea->dev, -EINVAL, "linux,keymap does not fit the keypad\n");

	ret = input_register_device(input);
	if (!ret)
		eadisp_link_subscribe(&ea->link, &keypad->nb, eadisp_keypad_event);

	return ret;
}
