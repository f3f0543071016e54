// SPDX-License-Identifier: GPL-2.0-only
/* Replacing files: whole or not at all, and with a copy of what they held. */
#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <signal.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "overlay.h"

#define NEW_FILE_MODE	0644
#define MODE_BITS	07777

/* A text whose data is NULL stands for a file that does not exist. */
static bool are_same(struct text one, struct text other)
{
	if (!one.data || !other.data)
		return one.data == other.data;
	return one.len == other.len && !memcmp(one.data, other.data, one.len);
}

/* Notes that a file is to hold @text. One that already does is left out. */
void save_add(struct save *save, const char *path, struct text text)
{
	const char *target = realpath(path, NULL);
	struct text before = file_read(path);

	if (!before.data && errno != ENOENT)
		die("cannot read %s: %m", path);
	if (are_same(before, text))
		return;
	if (save->count == SAVE_MAX_FILES)
		die("too many files to change");

	/* A link must stay a link, so the file that it leads to is the one to replace. */
	if (!target)
		target = path;
	save->files[save->count] = (struct save_file){ target, text, before, NULL, NULL };
	save->count++;
}

/* Returns the first of NAME.bak, NAME.bak2 and so on that does not exist, for a suffix "bak". */
static const char *unused_name(const char *path, const char *suffix)
{
	char *name = format("%s.%s", path, suffix);

	for (int number = 2; file_exists(name); number++)
		name = format("%s.%s%d", path, suffix, number);
	return name;
}

/* Gives an open file the owner and the mode of @model. A FAT partition has neither to give. */
static void copy_permissions(int fd, const char *model)
{
	struct stat status;

	if (stat(model, &status))
		return;
	if (fchown(fd, status.st_uid, status.st_gid) && errno != EPERM)
		return;
	fchmod(fd, status.st_mode & MODE_BITS);
}

static bool write_whole(int fd, struct text rest)
{
	while (rest.len > 0) {
		ssize_t count = write(fd, rest.data, rest.len);

		if (count < 0)
			return false;
		text_skip(&rest, count);
	}
	return fsync(fd) == 0;
}

/* Makes a file beside @model that holds @text. Returns its path, or NULL with errno. */
static const char *create_beside(const char *model, const char *suffix, struct text text)
{
	const char *path = unused_name(model, suffix);
	int fd = open(path, O_WRONLY | O_CREAT | O_EXCL, NEW_FILE_MODE);
	bool written;
	int error;

	if (fd < 0)
		return NULL;
	copy_permissions(fd, model);
	written = write_whole(fd, text);
	error = errno;
	close(fd);
	if (written)
		return path;

	unlink(path);
	errno = error;
	return NULL;
}

static bool prepare(struct save_file *file)
{
	if (file->before.data) {
		file->copy = create_beside(file->path, "bak", file->before);
		if (!file->copy)
			return false;
	}
	file->draft = create_beside(file->path, "new", file->text);
	return file->draft;
}

/* Removes what prepare() has made for the files from @first on. */
static void discard(const struct save *save, int first)
{
	for (int i = first; i < save->count; i++) {
		if (save->files[i].copy)
			unlink(save->files[i].copy);
		if (save->files[i].draft)
			unlink(save->files[i].draft);
	}
}

static bool is_interrupted(void)
{
	sigset_t fatal = fatal_signals();
	sigset_t waiting;

	sigpending(&waiting);
	sigandset(&waiting, &waiting, &fatal);
	return !sigisemptyset(&waiting);
}

/* The user may pull the plug as soon as lcdctl says that it is done. */
static void sync_folder_of(const char *path)
{
	int fd = open(dirname(format("%s", path)), O_RDONLY);

	if (fd < 0)
		return;
	syncfs(fd);
	close(fd);
}

/* Says why a file cannot be written, by errno. */
static const char *explain_failure(const char *path)
{
	int error = errno;
	const char *folder = dirname(format("%s", path));
	const char *cure = "";

	if (error == EROFS)
		cure = format("; run: sudo mount -o remount,rw %s", folder);
	else if (error == ENOSPC)
		cure = format("; make room in %s", folder);
	return format("cannot write %s: %s; it is as it was%s", path, strerror(error), cure);
}

static noreturn void give_up(const struct save *save, int first, const char *path)
{
	const char *failure = explain_failure(path);

	discard(save, first);
	die("%s", failure);
}

/* Tries all that replacing a file takes but the last step. Returns why it would fail, or NULL. */
const char *save_rehearse(const char *path)
{
	struct text text = file_read(path);
	struct save save = { .files = { { path, text, text, NULL, NULL } }, .count = 1 };
	sigset_t fatal = fatal_signals();
	const char *failure = NULL;
	sigset_t before;

	sigprocmask(SIG_BLOCK, &fatal, &before);
	if (!prepare(&save.files[0]))
		failure = explain_failure(path);
	discard(&save, 0);
	sigprocmask(SIG_SETMASK, &before, NULL);
	return failure;
}

/* All that can fail for lack of room or of permission comes before the first file is replaced. */
void save_all(struct save *save)
{
	sigset_t fatal = fatal_signals();
	sigset_t before;

	/* The user may have edited a file while lcdctl was waiting for an answer. */
	for (int i = 0; i < save->count; i++)
		if (!are_same(file_read(save->files[i].path), save->files[i].before))
			die("%s has just been changed by something else; run this again",
			    save->files[i].path);

	sigprocmask(SIG_BLOCK, &fatal, &before);
	for (int i = 0; i < save->count; i++)
		if (!prepare(&save->files[i]))
			give_up(save, 0, save->files[i].path);

	if (is_interrupted()) {
		discard(save, 0);
		sigprocmask(SIG_SETMASK, &before, NULL);
		die("interrupted; no file was changed");
	}
	for (int i = 0; i < save->count; i++) {
		const struct save_file *file = &save->files[i];

		if (rename(file->draft, file->path))
			give_up(save, i, file->path);
		sync_folder_of(file->path);
	}
	sigprocmask(SIG_SETMASK, &before, NULL);
}
