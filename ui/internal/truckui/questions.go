package truckui

import (
	"context"
	"slices"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/stiva-planner/stiva/app/presets"
	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/internal/render/truckview"
	"github.com/stiva-planner/stiva/ui/internal/look"
)

// A question takes many plans, and gets the time of this many searches. One about
// a few vehicles takes less, since somebody waits on the phone.
const (
	searchesPerQuestion = 2
	rigsPerSearch       = 6
)

func (s *Screen) questionItems() []*fyne.MenuItem {
	return []*fyne.MenuItem{
		fyne.NewMenuItem(s.loc.T("Which vehicle fits?"), s.showQuote),
		fyne.NewMenuItem(s.loc.T("What costs me metres?"), s.showSavings),
		fyne.NewMenuItem(s.loc.T("Billing for each order"), s.showBilling),
	}
}

// question is a dialog whose answer takes many plans.
type question struct {
	s        *Screen
	dialog   *look.Dialog
	job      truck.Job
	trials   truck.Trials
	headline *look.Text
	progress *widget.ProgressBar
	report   *report
	notes    *widget.Label
	cancel   context.CancelFunc
}

// newQuestion returns nil, and tells the user why, if the job cannot be planned.
func (s *Screen) newQuestion() *question {
	settings, limit, ok := s.host.Effort()
	if !ok {
		return nil
	}
	job := s.host.Document().Job.(truck.Job)
	if len(job.Orders) == 0 {
		s.host.Tell(s.loc.T("Enter the goods first."))
		return nil
	}
	settings.Method, settings.Params = "", nil // A chosen method may refuse a trial, or take minutes.
	q := &question{
		s: s, dialog: look.NewDialog(s.host.Canvas()), job: job, trials: truck.Trials{Settings: settings, Time: limit},
		headline: look.Heading(""), progress: widget.NewProgressBar(), report: newReport(s.loc), notes: look.Paragraph(""), cancel: func() {},
	}
	q.headline.Rigid = false
	q.dialog.OnClosed = q.stop
	return q
}

func (q *question) open(title string, buttons ...fyne.CanvasObject) {
	content := container.NewBorder(look.Stacked(4, look.Inset(q.headline, 6, 2), q.progress), q.notes, nil, nil, look.Card(q.report.List, 2))
	q.dialog.Open(title, content, fyne.NewSize(960, 680), buttons...)
}

func (q *question) stop() {
	q.cancel()
	q.s.asker.Cancel()
}

// ask runs work off the UI thread, and then on it what work returns.
func (q *question) ask(work func(context.Context, truck.Trials) (show func(), err error)) {
	q.stop()
	ctx, cancel := context.WithCancel(context.Background())
	q.cancel = cancel
	q.headline.Set(q.s.loc.T("Planning…"), look.Muted)
	q.report.UnselectAll()
	q.report.show()
	q.progress.SetValue(0)
	q.progress.Show()
	trials, post := q.trials, q.s.asker.Post
	trials.OnProgress = func(done float64) {
		post(func() {
			if ctx.Err() == nil {
				q.progress.SetValue(done)
			}
		})
	}
	q.s.asker.Do(func() func() {
		show, err := work(ctx, trials)
		return func() {
			if q.progress.Hide(); err != nil {
				q.headline.Set(q.s.loc.Error(q.s.Reword(err)), theme.ColorNameError)
			} else {
				show()
			}
			q.dialog.Content.Refresh()
		}
	})
}

func (s *Screen) showSavings() {
	q := s.newQuestion()
	if q == nil {
		return
	}
	var start *truck.Plan
	if plan, planned := s.host.Document().Plan.(truck.Plan); planned {
		start = &plan
	}
	q.open(s.loc.T("What costs me metres?"), q.dialog.Cancel(s.loc.T("Close")))
	q.ask(func(ctx context.Context, trials truck.Trials) (func(), error) {
		trials.Time *= searchesPerQuestion
		found, err := truck.FindSavings(ctx, q.job, start, trials)
		words := truckview.Savings(q.job, found, s.loc)
		return func() {
			q.headline.Set(words.Headline, theme.ColorNameForeground)
			q.report.show(words.Tables...)
			q.notes.SetText(strings.Join(words.Notes, " "))
		}, err
	})
}

// ownRigs are the job's vehicles, and the user's presets under other names.
func (s *Screen) ownRigs() [][]truck.Vehicle {
	vehicles := slices.Clone(s.vehicles)
	for _, v := range s.ownPresets() {
		if !slices.ContainsFunc(vehicles, func(other truck.Vehicle) bool { return other.ID == v.ID }) {
			vehicles = append(vehicles, v)
		}
	}
	return truck.Rigs(vehicles)
}

func (s *Screen) showQuote() {
	q := s.newQuestion()
	if q == nil {
		return
	}
	loc, own := s.loc, s.ownRigs()
	var offers []truck.Offer
	var chosen truck.Offer
	use := q.dialog.Button(loc.T("Use this vehicle"), widget.HighImportance, func() { s.host.Adopt(chosen.Job, chosen.Plan) })
	q.report.OnSelected = func(row widget.ListItemID) {
		if row > 0 {
			chosen = offers[row-1]
		}
		look.SetEnabled(use, row > 0 && chosen.Refusal == nil)
	}
	try := func(withPresets bool) {
		rigs := own
		if use.Disable(); withPresets {
			rigs = presets.Beside(own, q.job.Rules)
		}
		q.ask(func(ctx context.Context, trials truck.Trials) (func(), error) {
			trials.Time = min(searchesPerQuestion*trials.Time, time.Duration(len(rigs))*trials.Time/rigsPerSearch)
			found, err := truck.Quote(ctx, q.job, rigs, trials)
			return func() {
				offers = found
				q.showOffers(offers)
			}, err
		})
	}
	others := widget.NewCheck(loc.T("Also try Stiva's presets"), try)
	others.Checked = len(own) < 2
	q.notes.SetText(loc.T("Your vehicles are the job's and those saved as your presets. Those without a cost follow the others, the smallest first."))
	q.open(loc.T("Which vehicle fits?"), others, q.dialog.Cancel(loc.T("Close")), use)
	try(others.Checked)
}

func (q *question) showOffers(offers []truck.Offer) {
	loc := q.s.loc
	q.report.show(truckview.Quote(offers, loc))
	if len(offers) == 0 || !offers[0].Fits() {
		q.headline.Set(loc.T("No one vehicle takes all the goods."), theme.ColorNameError)
		return
	}
	headline := loc.T("The smallest that fits: %s", truckview.RigTitle(offers[0].Rig, loc))
	if offers[0].Priced() {
		headline = loc.T("The cheapest that fits: %s", truckview.RigTitle(offers[0].Rig, loc))
	}
	q.headline.Set(headline, theme.ColorNameForeground)
	q.report.Select(1)
}
