package lists

import (
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/stiva-planner/stiva/engine/truck"
)

// read returns a list's boxes, one a line, and its notes.
func read(data []byte) (boxes, notes string, err error) {
	list, err := Read(data, "", Cargo)
	if err != nil {
		return "", "", err
	}
	orders, said, err := list.Orders(nil)
	var lines []string
	for _, o := range orders {
		for _, b := range o.Boxes {
			line := fmt.Sprintf("%s@%d %dx %d/%d/%d %vkg", o.ID, o.StopNumber(), b.Pieces(), b.Length, b.Width, b.Height, b.Weight)
			if !b.MayCarry() {
				line += " top"
			}
			lines = append(lines, strings.TrimSpace(line+" "+b.Description))
		}
	}
	return strings.Join(lines, "\n"), fmt.Sprint(said), err
}

func TestListsAsOfficesWriteThem(t *testing.T) {
	const both = "A@1 2x 1200/800/1500 310.5kg top\nB@2 1x 1200/1000/900 1250kg"
	for name, c := range map[string]struct{ list, want, note string }{
		"plain": {list: "Order,Stop,Qty,Length (mm),Width (mm),Height (mm),Weight (kg),Stackable\nA,1,2,1200,800,1500,310.5,no\nB,2,1,1200,1000,900,1250,yes"},
		"italian with title and total": {"Carico di lunedì;;\n\nORDINE;Tappa;Q.tà;Lungh. cm;Largh. cm;Alt. cm;Peso kg;Impilabile\n" +
			"A;1;2;120;80;150;310,5;NO\nB;2;1;120;100;90;1.250;Sì\nTotale;;3;;;;1.871;", both, "Row 6: passed over as a total"},
		"german per line": {list: "Auftrags-Nr.;Entladestelle;Anz.;L [m];B [m];H [m];Gewicht gesamt;nicht stapelbar\r" +
			"A;1;2;1,2;0,8;1,5;621;X\rB;2;1;1,200;1,000;0,900;1 250,0;"},
		"one size column": {list: "sep=|\nstack|size|kg|drop|pcs|ref\nfalse|1.2 x 0.8 x 1.5 m|310.5|Stop 1|2 pcs|A\ntrue|L120xW100xH90cm|1.25 t|2.|1|B"},
		"pallet types": {list: "Order\tStop\tPallets\tPallet type\tHeight in cm\tWeight each\tStackable\n" +
			"A\t1\t2\tEPAL\t150\t310.5\tnot stackable\nB\t2\t1\tIndustriepalette\t90\t\"1,250\"\tstackable"},
		"two header rows": {list: "Order,Stop,Qty,Dimensions (cm),,,Weight,Stackable\n,,,L,W,H,kg,\nA,1,2,120,80,150,310.5,n\nB,2,1,120,100,90,1250,y"},
		"units twice":     {list: "Order,Stop,Qty,L (cm),W (cm),H (cm),Weight (kg),Stackable\n,-,-,cm,cm,cm,kg,\nA\x00,1,2,120,80,150,３１０．５,n\nB,2,1,120,100,90,1250,y"},
		"summed sizes":    {"order,stop,qty,l,w,h,weight,stackable\nA,1,2,120,80,150,310.5,0\nB,2,1,120,100,90,1250,1\nTotal,3,,240,180,240,1560.5", both, "as a total"},
		"no units":        {"order,stop,qty,l,w,h,weight,stackable\nA,1,2,120,80,150,310.5,0\nB,2,1,120,100,90,1250,1", both, "read as cm"},
		"ticks only":      {"order,stop,qty,l,w,h,weight,stackable\nA,1,2,1200,800,1500,310.5,\nB,2,1,1200,1000,900,1250,x", both, "read as no"},
		"named stops":     {"order,stop,qty,l,w,h,weight,stackable\nA,Como,2,1.2,.8,1.5,310.5,0\nB,Asti,1,1.2,1,.9,1250,1", both, "order of the list"},
		"imperial":        {"Qty,Size,Weight (lbs)\n1,48 x 40 x 50,1000", "1@1 1x 1219/1016/1270 453.59237kg", "read as in"},
		"inch marks":      {"L,W,H\n47 1/4\",40\",4' 2\"", "1@1 1x 1200/1016/1270 0kg", "no weight column"},
		"depth":           {"Larghezza mm;Profondità mm;Altezza mm;Peso\n800;1.200;1.500;1.250", "1@1 1x 1200/800/1500 1250kg", "thousands mark"},
		"light carton":    {"l mm;w mm;h mm;kg\n400;300;200;1,250", "1@1 1x 400/300/200 1.25kg", "decimal mark"},
		"grouped rows": {"Order,Stop,L,W,H\nA,2,120,80,90\n,,120,80,70\nOrder,Stop,L,W,H\nA,3,120,80,50\nCall before arriving",
			"A@2 1x 1200/800/900 0kg\nA@2 1x 1200/800/700 0kg\nA (2)@3 1x 1200/800/500 0kg", "Row 6: passed over as a remark"},
		"a customer named Total": {"Customer,Qty,L,W,H\nTotal,2,120,80,90", "Total@1 2x 1200/800/900 0kg", ""},
	} {
		if c.want == "" {
			c.want = both
		}
		got, notes, err := read([]byte(c.list))
		if err != nil || got != c.want || !strings.Contains(notes, c.note) {
			t.Errorf("%s: got\n%s\nwith notes %s and error %v", name, got, notes, err)
		}
	}
}

func TestEncodings(t *testing.T) {
	for _, c := range []struct {
		as   encoding.Encoding
		name string
	}{
		{unicode.UTF8BOM, "Κρασί"}, {unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "Чай"},
		{unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), "Caffè"}, {charmap.Windows1252, "Caffè €"},
		{charmap.CodePage850, "Fässer"}, {charmap.Macintosh, "Fässer"},
	} {
		data, _ := c.as.NewEncoder().Bytes([]byte("Länge;Breite;Höhe;Inhalt\r\n120;80;90;" + c.name))
		if got, _, err := read(data); err != nil || got != "1@1 1x 1200/800/900 0kg "+c.name {
			t.Errorf("%v: got %q, %v", c.as, got, err)
		}
	}
}

func TestTheHeadersTellTheCodePage(t *testing.T) {
	data, _ := charmap.Windows1250.NewEncoder().Bytes([]byte("Nazwa;Ilość;Długość;Szerokość;Wysokość\nŁóżko;2;120;80;90"))
	if got, _, err := read(data); err != nil || got != "1@1 2x 1200/800/900 0kg Łóżko" {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestWrongListsNameRowColumnAndValue(t *testing.T) {
	const header = "Qty,Length (cm),Width (cm),Height (cm),Weight,Stackable\n"
	for list, wants := range map[string][]string{
		header + "1,120,8O,90,5,y\n\n-1,120,80,0,5,maybe\n1.5,120,80,,-5,y": {
			`row 2, column C (Width (cm)): "8O"`, `row 4, column A (Qty): "-1"`, `row 4, column D (Height (cm)): "0"`,
			`row 4, column F (Stackable): "maybe"`, `"1.5" is not a whole number`, "leaves the height open", `"-5" must not be negative`},
		header + "1,120,80,90,310,5,y":                  {"row 2, column G", "has no header"},
		header + "3.000,120,80,90,5,y":                  {"can mean 3 or 3000"},
		header + "1,120 kg,80,90,5,y":                   {"known unit"},
		header + "1,120,80,90,5,\"y\n1,120,80,90,5,y\n": {"row 2, column F", "does not close"},
		header:                              {"no goods"},
		"Qty,L,W\n1,2,3":                    {"no column for the height"},
		"1,120,80,90":                       {"found no header"},
		"Qty,Pallets,L,W,H\n40,2,120,80,90": {"A (Qty) and B (Pallets)"},
		"Qty,L,W,H,Weight,Total weight\n2,120,80,90,5,50": {"is not 2 times"},
		"\x00\x01\x02\x03\x04\x05\x06\x07":                {"neither a text file"},
	} {
		_, _, err := read([]byte(list))
		for _, want := range wants {
			if err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%q: error %v lacks %q", list, err, want)
			}
		}
	}
}

func TestAssignSettlesADoubtAndIDsStayUnique(t *testing.T) {
	list, _ := Read([]byte("Order,Qty,Pallets,L,W,H\nA,40,2,120,80,90"), "", Cargo)
	if err := list.Assign("Qty", ""); err != nil {
		t.Fatal(err)
	}
	existing := []truck.Order{{ID: "A", Boxes: []truck.Box{{ID: "A (2)-1"}}}}
	orders, _, err := list.Orders(existing)
	if err != nil || len(orders) != 2 || orders[1].ID != "A (2)" || orders[1].Boxes[0].ID != "A (2)-1 (2)" || orders[1].Boxes[0].Pieces() != 2 {
		t.Errorf("got %+v, %v", orders, err)
	}
}

func FuzzCargo(f *testing.F) {
	f.Add("Order;Stop;Qty;Size (cm);Total weight;Not stackable\nA;Stop 1;2;120x80x145h;1.237,5;x\nSum;;2")
	f.Add("sep=,\nL,W,H,Pallet,Unit\n47 1/4\",1e2,4' 2\",EUR,cm")
	f.Add("\xff\xfeL\x00\t\x00W\x00\t\x00H\x00\n\x001\x00\t\x002\x00\t\x003\x00")
	f.Fuzz(func(t *testing.T, text string) {
		list, err := Read([]byte(text), "", Cargo)
		if err != nil {
			return
		}
		orders, _, _ := list.Orders(nil)
		for _, o := range orders {
			for _, b := range o.Boxes {
				if min(b.Length, b.Width, b.Height, b.Pieces(), o.StopNumber()) < 1 || !(b.Weight >= 0) {
					t.Fatalf("accepted %+v", b)
				}
			}
		}
	})
}

func longList(rows int) string {
	var list strings.Builder
	list.WriteString("Order;Stop;Description;Qty;Length (cm);Width (cm);Height (cm);Weight (kg);Stackable\n")
	for i := range rows {
		fmt.Fprintf(&list, "%d;%d;Goods %d;1;120;80;%d;%d,5;yes\n", i/5, 1+i/5%9, i, 50+i%150, 100+i%700)
	}
	return list.String()
}

func BenchmarkText50000Rows(b *testing.B) {
	data := []byte(longList(50_000))
	for b.Loop() {
		list, _ := Read(data, "", Cargo)
		if _, _, err := list.Orders(nil); err != nil {
			b.Fatal(err)
		}
	}
}
