package places

import (
	"io/fs"
	"strings"
	"syscall"

	"golang.org/x/sys/windows"
)

// Personal returns the folders of the desktop, documents and downloads. OneDrive or
// a company's server may have taken them out of the home folder.
func Personal() (folders []string) {
	for _, id := range []*windows.KNOWNFOLDERID{windows.FOLDERID_Desktop, windows.FOLDERID_Documents, windows.FOLDERID_Downloads} {
		if folder, err := windows.KnownFolderPath(id, windows.KF_FLAG_DONT_VERIFY); err == nil {
			folders = append(folders, folder)
		}
	}
	return folders
}

// Roots returns the drives. It touches none, since a lost network drive takes long to answer.
func Roots() (roots []string) {
	drives, _ := windows.GetLogicalDrives() // On failure there are none to offer.
	for letter := 'A'; letter <= 'Z'; letter++ {
		if drives&(1<<(letter-'A')) != 0 {
			roots = append(roots, string(letter)+`:\`)
		}
	}
	return roots
}

// IsHidden reports whether the system's own file manager would leave an entry out,
// as it does the old junctions that nobody may enter.
func IsHidden(entry fs.DirEntry) bool {
	if info, err := entry.Info(); err == nil {
		if data, ok := info.Sys().(*syscall.Win32FileAttributeData); ok && data.FileAttributes&syscall.FILE_ATTRIBUTE_HIDDEN != 0 {
			return true
		}
	}
	return strings.HasPrefix(entry.Name(), ".")
}
