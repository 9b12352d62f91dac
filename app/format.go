package app

import (
	"encoding/json"
	"reflect"
	"slices"

	"github.com/stiva-planner/stiva/app/internal/jsonfile"
	"github.com/stiva-planner/stiva/app/internal/textfile"
	"github.com/stiva-planner/stiva/engine"
)

// formatVersion is the number under "stiva" in the files that this program writes.
const formatVersion = 1

// header is what every file holds beside the fields of its kind.
type header struct {
	Stiva int    `json:"stiva"`
	Kind  string `json:"kind"`
	Name  string `json:"name,omitempty"`
	// Schema is where editors look for a JSON Schema. Stiva only passes over it.
	Schema string `json:"$schema,omitempty"`
}

var sharedFields = []string{"stiva", "kind", "name", "$schema", "plan", "draft"}

// Decode reads the content of a Stiva file. It checks the form alone, so that
// an unfinished job opens; Validate tells whether the job can be planned.
func Decode(data []byte) (Document, error) {
	text, _ := textfile.Decode(data)
	return decodeText(text)
}

// decodeText is Decode for content that is known to be UTF-8.
func decodeText(text []byte) (Document, error) {
	root, err := jsonfile.Parse(text)
	if err != nil {
		return Document{}, err
	}
	if !root.IsObject() {
		return Document{}, engine.Refuse("", engine.Say("a Stiva file is one JSON object { }"))
	}
	var inHeader, inJob, inRest []jsonfile.Member
	for _, m := range root.Members() {
		switch {
		case m.Name == "plan" || m.Name == "draft":
			inRest = append(inRest, m)
		case slices.Contains(sharedFields, m.Name):
			inHeader = append(inHeader, m)
		default:
			inJob = append(inJob, m)
		}
	}
	doc, err := decodeHeader(inHeader)
	if err != nil {
		return Document{}, err
	}
	var decoder jsonfile.Decoder
	var rest struct {
		Plan  json.RawMessage `json:"plan,omitempty"`
		Draft json.RawMessage `json:"draft,omitempty"`
	}
	job, plan := doc.Kind.blank()
	decoder.Object("", inJob, job, sharedFields...)
	decoder.Object("", inRest, &rest)
	doc.Job, doc.Draft = pointee(job), rest.Draft
	if rest.Plan != nil {
		decoder.Value("plan", jsonfile.Value(rest.Plan), plan)
		doc.Plan = pointee(plan)
	}
	if err := decoder.Faults.Err(); err != nil {
		return Document{}, err
	}
	return doc, nil
}

func pointee(pointer any) any { return reflect.ValueOf(pointer).Elem().Interface() }

func decodeHeader(members []jsonfile.Member) (Document, error) {
	var decoder jsonfile.Decoder
	var head header
	decoder.Object("", members, &head)
	switch {
	case head.Stiva > formatVersion:
		return Document{}, engine.Refuse("stiva",
			engine.Say("the file has format %d, and this Stiva reads up to format %d: get a newer Stiva", head.Stiva, formatVersion))
	case len(decoder.Faults) > 0:
		return Document{}, decoder.Faults
	case head.Stiva < 1:
		return Document{}, engine.Refuse("stiva", engine.Say("there is no format %d", head.Stiva))
	}
	kind, err := KindNamed(head.Kind)
	return Document{Kind: kind, Name: head.Name}, err
}

// Encode returns the content of the document's file.
func Encode(doc Document) ([]byte, error) {
	var members []jsonfile.Member
	plan := struct {
		Plan any `json:"plan,omitempty"`
	}{doc.Plan}
	for _, part := range []any{header{Stiva: formatVersion, Kind: doc.Kind.Name(), Name: doc.Name}, doc.Job, plan} {
		object, err := jsonfile.Marshal(part)
		if err != nil {
			return nil, err
		}
		members = append(members, object.Members()...)
	}
	if len(doc.Draft) > 0 {
		draft, err := jsonfile.Marshal(doc.Draft)
		if err != nil {
			return nil, err
		}
		members = append(members, jsonfile.Member{Name: "draft", Value: draft, Verbatim: true})
	}
	return jsonfile.Format(members), nil
}
