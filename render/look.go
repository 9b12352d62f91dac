package render

// Look says what the colours and the labels of a load's pieces stand for. The
// zero value colours by the first of stop, order and goods that differs within
// the job, and labels with the order.
type Look struct{ Colors, Labels Aspect }

// Aspect is something by which pieces are told apart.
type Aspect string

// The aspects. Colours cannot go by customer, nor labels by stop.
const (
	ByStop     Aspect = "stop"
	ByOrder    Aspect = "order"
	ByGoods    Aspect = "goods"
	ByCustomer Aspect = "customer"
)
