package billing

import (
	"bytes"
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/internal/atomicfile"
)

// savedPath is the one file that the window and the commands share.
func savedPath() (string, error) {
	folder, err := os.UserConfigDir()
	return filepath.Join(folder, "stiva", "billing.json"), err
}

// Saved returns the user's factors, or the usual ones before any are saved. A
// file that cannot be read is an error: other factors would give wrong prices.
func Saved() (Factors, error) {
	path, noHome := savedPath()
	if noHome != nil {
		return Usual(), nil //nolint:nilerr // Without a folder for settings, none were ever saved.
	}
	data, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return Usual(), nil
	}
	factors := Usual()
	if err == nil {
		decoder := json.NewDecoder(bytes.NewReader(bytes.TrimPrefix(data, []byte("\ufeff"))))
		decoder.DisallowUnknownFields()
		err = errors.Join(decoder.Decode(&factors), factors.Validate())
	}
	if err != nil {
		return Usual(), engine.Refuse(path, engine.Say("the billing factors cannot be read, so set them again: %s", err.Error()))
	}
	return factors, nil
}

// Save keeps the factors for all later jobs.
func Save(factors Factors) error {
	if err := factors.Validate(); err != nil {
		return err
	}
	path, err := savedPath()
	if err != nil {
		return err
	}
	data, _ := json.MarshalIndent(factors, "", "  ") // Valid factors are finite.
	if err := os.MkdirAll(filepath.Dir(path), 0o750); err != nil {
		return err
	}
	return atomicfile.Write(path, append(data, '\n'))
}
