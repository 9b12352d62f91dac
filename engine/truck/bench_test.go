package truck

import (
	"context"
	"fmt"
	"math"
	"runtime"
	"testing"
	"time"

	"github.com/stiva-planner/stiva/engine"
)

func planWithin(b *testing.B, job Job, limit time.Duration) Plan {
	ctx, cancel := context.WithTimeout(context.Background(), limit)
	defer cancel()
	plan, err := Solve(ctx, job, engine.Options[Plan]{})
	if err != nil {
		b.Fatal(err)
	}
	return plan
}

// BenchmarkFirstPlan times Solve up to its first verified plan.
func BenchmarkFirstPlan(b *testing.B) {
	run := func(name string, job Job) {
		b.Run(name, func(b *testing.B) {
			var first Plan
			for b.Loop() {
				ctx, cancel := context.WithCancel(context.Background())
				_, err := Solve(ctx, job, engine.Options[Plan]{OnPlan: func(plan Plan) { first = plan; cancel() }})
				if cancel(); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(float64(loadedPieces(first)), "loaded")
		})
	}
	run("groupage-100", groupageJob(1, 100))
	for _, pieces := range []int{1000, 3000, 10000} {
		run(fmt.Sprint("cartons-", pieces), parcelJob(pieces))
	}
	run("yard-groupage-100", inTheYard(groupageJob(1, 100)))
	run("yard-cartons-10000", inTheYard(parcelJob(10000)))
	for _, pallets := range []int{1000, 10000} {
		run(fmt.Sprint("pallets-", pallets), dayJob(pallets*3/20, pallets, 900))
	}
}

// BenchmarkTenThousandCartons plans under the yard rules. It reports all the memory
// that the process has taken, so it must run alone.
func BenchmarkTenThousandCartons(b *testing.B) {
	var plan Plan
	for b.Loop() {
		plan = planWithin(b, inTheYard(parcelJob(10000)), 2*time.Second)
	}
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	b.ReportMetric(float64(loadedPieces(plan)), "loaded")
	b.ReportMetric(float64(plan.Length()), "mm")
	b.ReportMetric(float64(memory.Sys)/1e6, "MB")
}

// BenchmarkDay plans days on which the places bind, the payload, or both.
func BenchmarkDay(b *testing.B) {
	for _, most := range []int{700, 1310, 1800} {
		b.Run(fmt.Sprint("up-to-", most, "kg"), func(b *testing.B) {
			job, weight := dayJob(300, 2000, most), 0.0
			for _, order := range job.Orders {
				weight += order.Boxes[0].Weight * float64(order.Boxes[0].Pieces())
			}
			var plan Plan
			for b.Loop() {
				plan = planWithin(b, job, 10*time.Second)
			}
			c := compile(job)
			loads, _ := c.loads(plan)
			b.ReportMetric(float64(len(plan.Loads)), "trailers")
			b.ReportMetric(math.Ceil(max(2000.0/34, weight/24000)), "needed")
			b.ReportMetric(float64(c.fleet.Score(loads).Splits), "splits")
			b.ReportMetric(float64(2000-loadedPieces(plan)), "left")
		})
	}
}

// BenchmarkCancel reports the longest time from a cancel to Solve's return.
func BenchmarkCancel(b *testing.B) {
	jobs := []Job{groupageJob(1, 100), parcelJob(1000), parcelJob(10000), dayJob(300, 2000, 1310)}
	const limit = 700 * time.Millisecond
	var longest time.Duration
	for b.Loop() {
		for _, job := range jobs {
			started := time.Now()
			planWithin(b, job, limit)
			longest = max(longest, time.Since(started)-limit)
		}
	}
	b.ReportMetric(float64(longest.Microseconds())/1000, "ms-late")
}

func BenchmarkVerify(b *testing.B) {
	for _, pieces := range []int{50, 1000, 10000} {
		job := parcelJob(pieces)
		plan := solved(b, job, 1)
		b.Run(fmt.Sprint(pieces), func(b *testing.B) {
			for b.Loop() {
				Verify(job, plan)
			}
		})
	}
}

func BenchmarkSpare(b *testing.B) {
	for name, job := range map[string]Job{"pallets": tour(semiTrailer(), euroPallets("A", 8, 500)), "cartons": parcelJob(10000)} {
		load := solved(b, job, 1).Loads[0]
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				Spare(context.Background(), job, load, euroPallets("more", 1, 0))
			}
		})
	}
}
