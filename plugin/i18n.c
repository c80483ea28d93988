/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Finds the catalogues, and binds our text domain to them. */
#include "i18n.h"

char *
lb_i18n_find_locale_dir (void)
{
  g_autofree char *user_dir = g_build_filename (
      g_get_user_data_dir (), GETTEXT_PACKAGE, "locale", NULL);

  if (g_file_test (user_dir, G_FILE_TEST_IS_DIR))
    return g_steal_pointer (&user_dir);
  return g_strdup (LOCALEDIR);
}

static void
bind_domain (const char *locale_dir)
{
#ifdef G_OS_WIN32
  /* GLib's paths are UTF-8 there, and bindtextdomain()'s in a code page. */
  g_autofree gunichar2 *wide =
      g_utf8_to_utf16 (locale_dir, -1, NULL, NULL, NULL);

  if (wide)
    wbindtextdomain (GETTEXT_PACKAGE, (const wchar_t *)wide);
#else
  bindtextdomain (GETTEXT_PACKAGE, locale_dir);
#endif
}

void
lb_i18n_bind (const char *locale_dir)
{
  g_autofree char *found = locale_dir ? NULL : lb_i18n_find_locale_dir ();

  bind_domain (locale_dir ? locale_dir : found);
  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
}
