package session

import (
	"crypto/rand"
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"time"

	"github.com/gofrs/flock"

	"github.com/stiva-planner/stiva/app"
)

// autosaveDelay is the most work that a crash can cost.
const autosaveDelay = time.Second

// The files in a window's recovery folder. The copy is an ordinary Stiva file.
const (
	copyName   = "job.json"
	originName = "origin.json"
	lockName   = "lock"
)

// Recovery keeps a copy of one window's unsaved work in a folder of its own.
// The window holds a file lock there, which the system drops when the process
// dies: that tells an orphan from the work of another open window.
type Recovery struct {
	root, folder string
	onError      func(error)

	mutex   sync.Mutex
	pending *unsaved
	timer   *time.Timer
	kept    bool

	// disk orders the writes and removals, and guards what follows it.
	disk    sync.Mutex
	lock    *flock.Flock
	failing bool
}

// unsaved is work to write. Without a document it stands for removing the copy.
type unsaved struct {
	doc  app.Document
	path string
}

// NewRecovery keeps copies under root. onError hears, on any goroutine, when
// writing them starts to fail.
func NewRecovery(root string, onError func(error)) *Recovery {
	return &Recovery{root: root, folder: filepath.Join(root, rand.Text()), onError: onError}
}

// keep and forget never wait for the disk.
func (r *Recovery) keep(doc app.Document, path string) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.pending == nil {
		r.timer = time.AfterFunc(autosaveDelay, func() { r.Flush() })
	}
	r.pending, r.kept = &unsaved{doc, path}, true
}

func (r *Recovery) forget() {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.kept {
		r.pending, r.kept = &unsaved{}, false
		go r.Flush()
	}
}

func (r *Recovery) take() *unsaved {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	work := r.pending
	if work != nil {
		r.timer.Stop()
	}
	r.pending = nil
	return work
}

// Flush writes the waiting copy now, and reports whether the work is safe.
func (r *Recovery) Flush() bool {
	r.disk.Lock()
	defer r.disk.Unlock()
	if work := r.take(); work != nil {
		err := r.write(*work)
		if err != nil && !r.failing {
			r.onError(err)
		}
		r.failing = err != nil
	}
	return !r.failing
}

func (r *Recovery) write(work unsaved) error {
	if work.doc.Kind == nil {
		r.remove()
		return nil
	}
	if r.lock == nil {
		if err := os.MkdirAll(r.folder, 0o700); err != nil {
			return err
		}
		lock := flock.New(filepath.Join(r.folder, lockName))
		if err := lock.Lock(); err != nil {
			return err
		}
		r.lock = lock
	}
	origin, _ := json.Marshal(Orphan{Path: work.path, Name: work.doc.Name}) // Strings always encode.
	if err := os.WriteFile(filepath.Join(r.folder, originName), origin, 0o600); err != nil {
		return err
	}
	return app.Save(filepath.Join(r.folder, copyName), work.doc)
}

// remove deletes the copy. One that stays behind is only offered once too often.
func (r *Recovery) remove() {
	if r.lock != nil {
		_ = os.Remove(filepath.Join(r.folder, copyName)) // First, so that it is never an orphan.
		_ = r.lock.Unlock()
		_ = os.RemoveAll(r.folder)
		r.lock = nil
	}
}

// Orphan is unsaved work of a window that did not close on purpose.
type Orphan struct {
	// Path is the file that the work belongs to, or "".
	Path   string    `json:"path"`
	Name   string    `json:"name"`
	Time   time.Time `json:"-"`
	folder string
}

// Orphans lists the work that can be recovered, the newest first.
func (r *Recovery) Orphans() []Orphan {
	entries, _ := os.ReadDir(r.root) // No folder, no orphans.
	var orphans []Orphan
	for _, entry := range entries {
		folder := filepath.Join(r.root, entry.Name())
		info, err := os.Stat(filepath.Join(folder, copyName))
		if err != nil {
			continue
		}
		lock := flock.New(filepath.Join(folder, lockName))
		if free, _ := lock.TryLock(); !free {
			continue
		}
		_ = lock.Unlock()
		orphan := Orphan{Time: info.ModTime(), folder: folder}
		if origin, err := os.ReadFile(filepath.Join(folder, originName)); err == nil {
			_ = json.Unmarshal(origin, &orphan) // Without it the work is only untitled.
		}
		orphans = append(orphans, orphan)
	}
	slices.SortFunc(orphans, func(a, b Orphan) int { return b.Time.Compare(a.Time) })
	return orphans
}

// Discard removes the work for good.
func (o Orphan) Discard() error { return os.RemoveAll(o.folder) }

// Recover opens an orphan as unsaved work. The orphan goes only once this
// session's own copy is on disk.
func (s *Session) Recover(orphan Orphan) error {
	doc, err := app.Open(filepath.Join(orphan.folder, copyName))
	if err != nil {
		return err
	}
	s.LoadUnsaved(doc, orphan.Path)
	if s.config.Recovery != nil && s.config.Recovery.Flush() {
		return orphan.Discard()
	}
	return nil
}
