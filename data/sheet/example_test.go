package sheet_test

import (
	"fmt"

	"github.com/outlast/outlast/data/sheet"
)

func Example() {
	file := "Pay by age\r\n\r\nAge;Salary\r\n30;2.500,50\r\n31;2.750\r\n32;lots\r\n"
	s, _ := sheet.ReadOne("pay.csv", []byte(file), 0)
	header, rows, _ := s.Table()
	for _, row := range rows {
		fmt.Println(s.Number(row, header.Find("salary", "pay"), 0, 1e9))
	}
	// Output:
	// 2500.5 <nil>
	// 2750 <nil>
	// 0 pay.csv, line 6: "lots" is not a number
}
