//go:build cgo && !headless

package ui

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"fyne.io/fyne/v2"
	fyneapp "fyne.io/fyne/v2/app"
	"fyne.io/fyne/v2/lang"

	"github.com/stiva-planner/stiva/render/locale"
	"github.com/stiva-planner/stiva/ui/internal/display"
	_ "github.com/stiva-planner/stiva/ui/internal/quiet" // Runs before Fyne reads the locale.
	"github.com/stiva-planner/stiva/ui/internal/window"
)

const applicationID = "io.github.stiva-planner.stiva"

// Open shows the window, with the file at path unless that is empty, and
// returns when the user closes it.
func Open(path string) error {
	if !hasDisplay() {
		return ErrNoDisplay
	}
	fyneapp.SetMetadata(fyne.AppMetadata{ID: applicationID, Name: "Stiva", Icon: window.Icon, Migrations: map[string]bool{"fyneDo": true}})
	application := fyneapp.NewWithID(applicationID)
	language, _, _ := strings.Cut(lang.SystemLocale().LanguageString(), "-")
	frame, err := newWindow(application)
	if err != nil {
		return err
	}
	main := window.New(application, frame, window.Options{
		Post:           fyne.Do,
		RecoveryFolder: filepath.Join(application.Storage().RootURI().Path(), "recovery"),
		Language:       locale.Language(language),
	})
	application.Lifecycle().SetOnStarted(func() { main.Begin(path) })
	keepPainting(application.Lifecycle(), main.Canvas())
	main.SetMaster()
	if err := display.Show(main.Window); err != nil {
		display.Alert(locale.Locale{Language: locale.Language(language)}.Error(err))
		return err
	}
	application.Run()
	return nil
}

func hasDisplay() bool {
	return runtime.GOOS == "windows" || runtime.GOOS == "darwin" || os.Getenv("DISPLAY") != "" || os.Getenv("WAYLAND_DISPLAY") != ""
}

// newWindow catches the panic with which the driver meets a display that is
// named but does not answer.
func newWindow(application fyne.App) (_ fyne.Window, err error) {
	defer func() {
		if recover() != nil {
			err = ErrNoDisplay
		}
	}()
	return application.NewWindow("Stiva"), nil
}
