package truckview

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"strings"
)

// revision returns a short mark of all that the load's papers tell. It changes
// when a piece moves or its goods, stop or notes do, and not with pins, units or
// the other vehicles.
func (l *load) revision() string {
	// The letters leave out those that are misread on paper or the phone.
	const letters, length = "23456789ABCDEFGHJKLMNPQRSTUVWXYZ", 5
	hash := sha256.New()
	vehicle := l.vehicle
	vehicle.Count, vehicle.Cost = nil, nil
	_ = json.NewEncoder(hash).Encode(vehicle) // A hash does not fail, and an invalid vehicle has no papers.
	fmt.Fprintf(hash, "%q %q %q", l.Name, l.Driver, l.Time)
	for i, p := range l.Boxes {
		g := l.goods[i]
		fmt.Fprintf(hash, "%q %v", p.Box, p.Cuboid)
		if i == 0 || g != l.goods[i-1] {
			fmt.Fprintf(hash, "%q %v %v %v %v %q", []string{g.Description, g.Note, g.order.ID, g.order.Customer, g.order.Note},
				g.Weight, g.Fragile, g.stop(), g.order.Doors, g.Classes)
		}
	}
	mark := hash.Sum(nil)[:length]
	for i, b := range mark {
		mark[i] = letters[int(b)%len(letters)]
	}
	return string(mark)
}

func (r rig) revision() string {
	var marks []string
	for _, l := range r {
		marks = append(marks, l.revision())
	}
	return strings.Join(marks, "+")
}
