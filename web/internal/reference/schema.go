package reference

import (
	"cmp"
	"encoding/json"
	"maps"
	"reflect"
	"strconv"
	"strings"

	"github.com/outlast/outlast/components/form"
)

// schema is the part of JSON Schema that the API needs.
type schema struct {
	Type        []string          `json:"type,omitempty"`
	Description string            `json:"description,omitempty"`
	Enum        []string          `json:"enum,omitempty"`
	Default     json.RawMessage   `json:"default,omitempty"`
	Minimum     *float64          `json:"minimum,omitempty"`
	Maximum     *float64          `json:"maximum,omitempty"`
	MaxLength   int               `json:"maxLength,omitempty"`
	MaxItems    int               `json:"maxItems,omitempty"`
	Items       *schema           `json:"items,omitempty"`
	Properties  map[string]schema `json:"properties,omitempty"`
	Additional  *schema           `json:"additionalProperties,omitempty"`
}

func typed(name string) schema { return schema{Type: []string{name}} }

func schemaOfInput(f form.Field) schema {
	s := typed("string")
	if f.Default != "" {
		s.Default, _ = json.Marshal(f.Default)
	}
	switch f.Kind {
	case form.Number:
		s = schema{Type: []string{"number"}, Minimum: &f.Min, Maximum: &f.Max}
		if f.Whole {
			s.Type[0] = "integer"
		}
		if f.Unit == form.Age {
			s.Type = append(s.Type, "string") // as in 66y8m
		}
		if values, err := f.Read(f.Default); err == nil && values.Has(f) {
			s.Default = strconv.AppendFloat(nil, values.Number(f), 'f', -1, 64)
		}
	case form.Choice:
		for _, option := range f.Choices {
			s.Enum = append(s.Enum, option.Value)
		}
	case form.Rows:
		s = schema{Type: []string{"array"}, Items: new(typed("string")), MaxItems: f.Most}
	case form.Text, form.Sheet:
		s.MaxLength = f.Most
	}
	return s
}

// schemaOf describes what encoding/json writes for a type.
func schemaOf(t reflect.Type) schema {
	if t.Kind() != reflect.Pointer && t.Implements(reflect.TypeFor[json.Marshaler]()) {
		return schema{}
	}
	switch t.Kind() {
	case reflect.Pointer:
		return orNull(schemaOf(t.Elem()))
	case reflect.Slice:
		return orNull(schema{Type: []string{"array"}, Items: new(schemaOf(t.Elem()))})
	case reflect.Array:
		return schema{Type: []string{"array"}, Items: new(schemaOf(t.Elem())), MaxItems: t.Len()}
	case reflect.Map:
		return orNull(schema{Type: []string{"object"}, Additional: new(schemaOf(t.Elem()))})
	case reflect.Struct:
		return schemaOfStruct(t)
	case reflect.String:
		return typed("string")
	case reflect.Bool:
		return typed("boolean")
	case reflect.Float32, reflect.Float64:
		return typed("number")
	}
	return typed("integer")
}

func orNull(s schema) schema {
	if s.Type != nil {
		s.Type = append(s.Type, "null")
	}
	return s
}

func schemaOfStruct(t reflect.Type) schema {
	s := schema{Type: []string{"object"}, Properties: map[string]schema{}}
	for field := range t.Fields() {
		name, _, _ := strings.Cut(field.Tag.Get("json"), ",")
		switch {
		case field.Anonymous && name == "":
			maps.Copy(s.Properties, schemaOf(field.Type).Properties)
		case field.IsExported() && name != "-":
			s.Properties[cmp.Or(name, field.Name)] = schemaOf(field.Type)
		}
	}
	return s
}
